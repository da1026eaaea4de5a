import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var n="python",e="python-stub";function i(t){return t.endsWith(".pyi")?e:/\.pyw?$/.test(t)?n:void 0}export{n as a,e as b,i as c};
