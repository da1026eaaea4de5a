import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{b as a,c as b}from"./chunk-USOXTYUH.js";import"./chunk-OXIYLFGA.js";import"./chunk-PID5YUQP.js";import"./chunk-2PIARXWD.js";import"./chunk-EJ4Z5Y3L.js";import"./chunk-SPLPXYLV.js";export{a as HUES,b as renderText};
