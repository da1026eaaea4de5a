import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);
function d({rule:n,severity:i,path:t,line:e,symbol:r,message:s,fix:o,fingerprint:p,evidence:g}){return{rule:n,severity:i,path:t,line:e,symbol:r,message:s,fix:o,fingerprint:p,evidence:g}}function f({verdict:n,base:i,head:t,findings:e,fixed:r,existing:s,changes:o,analysed:p}){let g={findings:e.map(d),fixed:r.map(d)};return`${JSON.stringify({schema:1,verdict:n,base:i,head:t,...g,existing:s.length,changes:o,analysed:p},null,2)}
`}export{d as a,f as b};
