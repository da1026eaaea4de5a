import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a}from"./chunk-IH7TT45D.js";import"./chunk-DT4OKJ4Q.js";import"./chunk-7RNEES5C.js";import"./chunk-SPLPXYLV.js";export{a as readYaml};
