import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a}from"./chunk-GYFNS5LE.js";import"./chunk-IH7TT45D.js";import"./chunk-DT4OKJ4Q.js";import"./chunk-ZCLTE27R.js";import"./chunk-7RNEES5C.js";import"./chunk-PID5YUQP.js";import"./chunk-2PIARXWD.js";import"./chunk-EJ4Z5Y3L.js";import"./chunk-SPLPXYLV.js";export{a as parseRulesFile};
