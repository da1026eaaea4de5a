import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var s=class extends Error{},n=class extends s{};function t(e){return e instanceof Error?e.message:String(e)}export{s as a,n as b,t as c};
