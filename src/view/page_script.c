#include "bptree/view/page_script.h"

#include "bptree/view/colours.h"

const char figure_script[] =
    /* A wide tree shrinks only so far. Then it scrolls, and what is marked comes to the middle. */
    "function centre(figure) {\n"
    "  const marks = figure.querySelectorAll(\n"
    "    'rect[stroke=\"" CHANGED_COLOUR "\"], rect[stroke=\"" MEND_COLOUR "\"], ' +\n"
    "    'rect[stroke=\"" PATH_COLOUR "\"]');\n"
    "  const middle = box => (box.left + box.right) / 2;\n"
    "  const boxes = Array.from(marks, mark => mark.getBoundingClientRect());\n"
    "  const lowest = Math.max(...boxes.map(box => box.top));\n"
    "  const xs = boxes.filter(box => box.top === lowest).map(middle);\n"
    "  const frame = figure.getBoundingClientRect();\n"
    "  if (xs.length > 0)\n"
    "    figure.scrollLeft += (xs[0] + xs[xs.length - 1]) / 2 - middle(frame);\n"
    "  else\n"
    "    figure.scrollLeft = (figure.scrollWidth - frame.width) / 2;\n"
    "}\n"

    /* Half of 11 would read as 1, so a key that the frame cuts is hidden. */
    "function markEdges(figure) {\n"
    "  const frame = figure.getBoundingClientRect();\n"
    "  const beyond = figure.scrollWidth - figure.clientWidth;\n"
    "  const left = figure.scrollLeft > 1 ? '\\u2190' : '';\n"
    "  const right = figure.scrollLeft < beyond - 1 ? '\\u2192' : '';\n"
    "  const keys = Array.from(figure.querySelectorAll('text'));\n"
    "  const boxes = keys.map(key => key.getBoundingClientRect());\n"
    "  boxes.forEach((box, place) => keys[place].classList.toggle('cut',\n"
    "    box.width < frame.width && (box.left < frame.left || box.right > frame.right)));\n"
    "  figure.dataset.hint = left || right ? `${left} scroll to see more ${right}` : '';\n"
    "}\n"

    "function keepLegible(figure) {\n"
    "  const width = figure.querySelector('svg')?.getAttribute('width') ?? 0;\n"
    "  figure.style.setProperty('--legible', 0.7 * width + 'px');\n"
    "}\n"

    "function fit(figure) {\n"
    "  if (figure.offsetWidth === 0) return;\n"
    "  centre(figure);\n"
    "  markEdges(figure);\n"
    "}\n"

    /* A figure changes its size when it comes to be shown, too. */
    "const sizes = new ResizeObserver(changes => changes.forEach(({target}) => fit(target)));\n"
    "for (const figure of document.querySelectorAll('figure')) {\n"
    "  keepLegible(figure);\n"
    "  figure.onscroll = () => markEdges(figure);\n"
    "  sizes.observe(figure);\n"
    "}\n";

const char step_script[] =
    "const [back, next, slider, place, all] =\n"
    "  ['back', 'next', 'slider', 'place', 'all'].map(id => document.getElementById(id));\n"
    "const hasMidway = document.querySelector('.midway') !== null;\n"
    "let steps, last, current;\n"

    "function show(step) {\n"
    "  document.querySelector('.current')?.classList.remove('current');\n"
    "  current = Math.max(0, Math.min(step, last));\n"
    "  steps[current].classList.add('current');\n"
    "  document.body.classList.toggle('stepping', !all.checked);\n"
    "  slider.value = current;\n"
    "  place.value =\n"
    "    hasMidway ? `picture ${current + 1} of ${last + 1}` : `${current} of ${last}`;\n"
    "  back.setAttribute('aria-disabled', current === 0);\n"
    "  next.setAttribute('aria-disabled', current === last);\n"
    "  fit(steps[current].querySelector('figure'));\n"
    "  if (all.checked) steps[current].scrollIntoView();\n"
    "}\n"

    "function go(step) {\n"
    "  show(step);\n"
    "  history.replaceState(null, '', '#' + steps[current].id);\n"
    "}\n"

    /* A page of several solutions has one in each article, and shows only the chosen one. */
    "function followAddress() {\n"
    "  const shown = document.querySelector('article.chosen') ?? document;\n"
    "  steps = Array.from(shown.querySelectorAll('section'));\n"
    "  slider.max = last = steps.length - 1;\n"
    "  document.querySelector('nav').hidden = last === 0;\n"
    "  const found = steps.findIndex(step => '#' + step.id === location.hash);\n"
    "  show(found < 0 && /step-\\d+$/.test(location.hash) ? last : found);\n"
    "}\n"

    "back.onclick = () => go(current - 1);\n"
    "next.onclick = () => go(current + 1);\n"
    "slider.oninput = () => show(slider.valueAsNumber);\n"
    "slider.onchange = all.onchange = () => go(current);\n"
    "addEventListener('hashchange', followAddress);\n"
    "onkeydown = event => {\n"
    "  const step = {ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: "
    "last}[event.key];\n"
    "  if (last === 0 || step === undefined || event.altKey || event.ctrlKey || event.metaKey) "
    "return;\n"
    "  if (event.target.type === 'number') return;\n"
    "  event.preventDefault();\n"
    "  go(step);\n"
    "};\n"

    "followAddress();\n";
