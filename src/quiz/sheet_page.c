#include "bptree/quiz/sheet_page.h"

#include "bptree/quiz/sheet_script.h"
#include "bptree/view/html.h"
#include "bptree/view/page_script.h"

/* A phone zooms into a field whose type is below 1rem. */
static const char style[] =
    "input, textarea { box-sizing: border-box; padding: .4rem; border: 1px solid var(--faint);\n"
    "  border-radius: .3rem; background: var(--paper); color: inherit; font: inherit }\n"
    "#slider, #all { padding: 0 }\n"
    "textarea { display: block; width: 100%; margin: .3rem 0 .5rem; field-sizing: content;\n"
    "  min-height: 5rem; font: 1rem/1.4 Menlo, Consolas, 'DejaVu Sans Mono', monospace }\n"
    "#sheet { width: 5em }\n"
    ".name { width: min(20rem, 75%) }\n"
    ".chooser { display: none; margin-bottom: 1rem }\n"
    ".step, .hand-in { margin: 1.25rem 0; break-inside: avoid }\n"
    ".step figure, .trouble, .news { margin-top: .5rem; color: inherit; font-size: 1rem }\n"
    ".step figure:empty, .step button, .hand-in { display: none }\n"
    ".hand-in button { margin-bottom: .3rem; font-weight: bold }\n"
    "article + article { break-before: page }\n"
    "@media screen {\n"
    "  .scripted article:not(.chosen) { display: none }\n"
    "  .scripted :is(.chooser, .step button, .hand-in) { display: block }\n"
    "  .no-sheet nav { display: none }\n"
    "}\n"
    "@media print {\n"
    "  .prose { line-height: 1.25 }\n"
    "  .name { border-width: 0 0 1px; border-radius: 0 }\n"
    "  .step { margin: 2mm 0 }\n"
    "  .step textarea { min-height: 28mm; margin: 0; resize: none; font-size: 10pt }\n"
    "  .step figure, .trouble { display: none }\n"
    "  article > figure svg { max-height: 7cm }\n"
    "}\n";

/*
 * The address of a solution's step, such as #sheet-12-step-3, starts with that of its sheet. A
 * number that no sheet has shows none, or a student might answer the wrong one. The address is
 * replaced and the event sent by hand, since going to it would scroll the number out of sight.
 */
static const char chooser_script[] =
    "const sheets = document.querySelectorAll('article');\n"
    "const chooser = document.getElementById('sheet');\n"
    "function showSheet() {\n"
    "  const asked = location.hash.match(/^#sheet-(\\d*)/)?.[1] ?? '1';\n"
    "  const chosen = sheets[chooser ? asked - 1 : 0];\n"
    "  sheets.forEach(sheet => sheet.classList.toggle('chosen', sheet === chosen));\n"
    "  if (!chooser) return;\n"
    "  document.body.classList.toggle('no-sheet', !chosen);\n"
    "  if (chooser.value !== asked) chooser.value = asked;\n"
    "  document.getElementById('no-sheet').textContent = chosen ? '' : 'There is no such sheet.';\n"
    "}\n"
    "chooser?.addEventListener('input', () => {\n"
    "  history.replaceState(null, '', '#sheet-' + chooser.value);\n"
    "  dispatchEvent(new Event('hashchange'));\n"
    "});\n"
    "addEventListener('hashchange', showSheet);\n"
    "showSheet();\n";

void sheet_page_begin(struct buffer *html, const struct heading *heading, size_t count,
                      bool as_solution)
{
    html_begin(html, heading, style);
    /* This hides the sheets while the page loads. Laying out all of them would take seconds. */
    html_add_script(html, "document.body.classList.add('scripted');\n");
    if (count > 1)
        buffer_format(
            html,
            "<label class=\"chooser\"><b>Sheet</b> <input id=\"sheet\" type=\"number\" "
            "min=\"1\" max=\"%zu\"> of %zu <b id=\"no-sheet\" role=\"status\"></b></label>\n",
            count, count);
    if (as_solution)
        html_add_step_controls(html);
    buffer_add_text(html, "<main>\n");
}

void sheet_page_end(struct buffer *html, bool as_solution)
{
    buffer_add_text(html, "</main>\n");
    html_add_script(html, chooser_script);
    html_add_script(html, figure_script);
    if (as_solution)
        html_add_script(html, step_script);
    else
        sheet_script_add(html);
    html_end(html);
}
