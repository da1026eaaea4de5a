import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-CQHNS22D.js";import"./chunk-SPLPXYLV.js";export{a as publicFields,b as renderJson};
