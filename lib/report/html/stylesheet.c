#include "report/html/stylesheet.h"

#include <stddef.h>

const char *const page_stylesheet[] = {
    /* Colours. A status or a tone sets --tone, which shapes and text then use. */
    (":root{color-scheme:light dark;--page:#fff;--ink:#1c2128;--dim:#59636e;--rule:#d5dae0;"
     "--card:#f4f6f8;--pass:#17753a;--warn:#8f5f00;--fail:#c4222e;--accent:#1f62c4;"
     "--other:#8250df}"),
    ("@media screen and (prefers-color-scheme:dark){:root{--page:#12161c;--ink:#e4e9ef;"
     "--dim:#9aa5b1;--rule:#353d47;--card:#1b212a;--pass:#56c271;--warn:#e0ad3d;--fail:#ff7b72;"
     "--accent:#6cb0ff;--other:#c297ff}}"),
    ".pass{--tone:var(--pass)}.warn{--tone:var(--warn)}.fail{--tone:var(--fail)}",
    ".skip{--tone:var(--dim)}.accent{--tone:var(--accent)}.other{--tone:var(--other)}",
    /* Text and layout. */
    "*{box-sizing:border-box}",
    ("body{margin:0;background:var(--page);color:var(--ink);font:15px/1.45 system-ui,sans-serif;"
     "overflow-wrap:anywhere}"),
    "main{max-width:1040px;margin:auto;padding:20px 16px}",
    "h1{margin:0;font-size:26px}h3{margin:14px 0 4px;font-size:15px}p{margin:4px 0}",
    ("h2{margin:30px 0 10px;padding-bottom:4px;font-size:18px;"
     "border-bottom:1px solid var(--rule)}"),
    "h1 b{color:var(--tone);margin-right:.4em}",
    "footer{margin-top:32px}footer,.dim{color:var(--dim);font-size:13px;font-weight:400}",
    "code{font:13px ui-monospace,monospace}",
    (".paste{padding:1px 5px;border:1px solid var(--rule);border-radius:4px;"
     "background:var(--page);user-select:all;display:inline-block;color:var(--ink)}"),
    (".card{margin:8px 0;padding:10px 14px;background:var(--card);"
     "border-left:5px solid var(--tone);border-radius:4px}"),
    ".badge{color:var(--tone);font-weight:600;white-space:nowrap;margin-right:8px}",
    (".columns{display:grid;gap:12px 28px;align-items:start;"
     "grid-template-columns:repeat(auto-fit,minmax(min(100%,340px),1fr))}"),
    (".pictures{display:grid;gap:12px;margin:10px 0;"
     "grid-template-columns:repeat(auto-fit,minmax(220px,1fr))}"),
    "figure{margin:0;max-width:520px}figcaption{font-weight:600}",
    "figure svg{outline:1px solid var(--rule);background:var(--card)}",
    ".pixels{image-rendering:pixelated}",
    (".row{display:grid;grid-template-columns:4.6em 1fr 11em 340px;gap:0 8px;align-items:center;"
     "padding:2px 0;border-bottom:1px solid var(--rule)}"),
    ".value{text-align:right;font-weight:600}",
    "table{border-collapse:collapse;width:100%}",
    ("td,th{padding:3px 8px;text-align:left;border-bottom:1px solid var(--rule);"
     "vertical-align:top}"),
    ".figures td+td,.figures th+th{text-align:right}",
    ".list td:not(:last-child){white-space:nowrap;width:1%}",
    "summary{margin-top:10px;cursor:pointer}",
    ".wide{overflow-x:auto}.wide svg{min-width:820px}",
    ("@media screen and (max-width:720px){.row{grid-template-columns:4.6em 1fr auto}.row svg{"
     "grid-column:1/-1;max-width:400px}.list td{display:inline-block;border:0;"
     "width:auto!important}.list tr{display:block;border-bottom:1px solid var(--rule)}}"),
    ("@media print{body{font-size:12px}*{print-color-adjust:exact}.wide svg{min-width:0}.row{"
     "grid-template-columns:4.6em 1fr 9em 280px}.row,.card,figure,svg,tr{break-inside:avoid}"
     "h2,h3{break-after:avoid}}"),
    /* Drawings. */
    "svg{display:block;width:100%;height:auto}",
    "text{font-size:12px;fill:var(--ink)}text.small{font-size:11px;fill:var(--dim)}",
    "text.toned{font-size:11px;font-weight:600;fill:var(--tone)}",
    "text.toned{paint-order:stroke;stroke:var(--page);stroke-width:3px}",
    ".middle{text-anchor:middle}.end{text-anchor:end}",
    ".solid{fill:var(--tone)}.tint{fill:var(--tone);fill-opacity:.22}.track{fill:var(--rule)}",
    ".stroke{fill:none;stroke:var(--tone);stroke-width:1.6}",
    ".grid{stroke:var(--rule)}.tick{stroke:var(--dim)}.dashed{stroke-dasharray:3 3}",
    ".ring{fill:none;stroke:#3cf;stroke-width:2px;vector-effect:non-scaling-stroke}",
    NULL,
};
