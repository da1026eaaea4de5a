import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
var n="java";function t(){return{package:"",bindings:[],publicTypes:[],mainMethods:[],overloads:{}}}function i(e){return e?.details??t()}export{n as a,t as b,i as c};
