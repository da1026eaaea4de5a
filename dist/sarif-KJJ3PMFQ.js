import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-ES25ECFV.js";import"./chunk-NEUHV2YA.js";import"./chunk-OXIYLFGA.js";import"./chunk-PID5YUQP.js";import"./chunk-2PIARXWD.js";import"./chunk-EJ4Z5Y3L.js";import"./chunk-SPLPXYLV.js";export{a as renderSarif,b as sarifOf};
