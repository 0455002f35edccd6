#include "bptree/quiz/sheet_script.h"

#include "bptree/view/colours.h"
#include "bptree/view/html.h"

/*
 * readTree gives the levels of a typed tree, or throws a sentence that says what cannot be read. It
 * knows nothing of the rules, so it cannot tell whether a tree is right. As in --mark, the numbers
 * of keys decide where a level ends, so the slashes may be left out.
 */
static const char reading[] =
    "const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;\n"
    "const childrenOf = level => level.reduce((sum, node) => sum + node.keys.length + 1, 0);\n"

    "function tidy(text) {\n"
    "  const plain = text.normalize('NFKC').replace(/\\p{Cf}/gu, '');\n"
    "  return plain.replace(/\\(/g, '[').replace(/\\)/g, ']').replace(/\\s+/g, ' ').trim();\n"
    "}\n"

    "function readKeys(text) {\n"
    "  const keys = text.split(/[ ,;|_*]+/).filter(key => key !== '');\n"
    "  const odd = keys.find(key => !/^\\d+$/.test(key));\n"
    "  if (odd !== undefined) throw `\"${odd}\" is not a key.`;\n"
    "  if (keys.length === 0) throw 'A node has no keys.';\n"
    "  return keys;\n"
    "}\n"

    "function readNodes(text) {\n"
    "  const nodes = [];\n"
    "  for (const [, gap, keys, closing, stray] of\n"
    "       text.matchAll(/([ ,;/]*)(?:\\[([^[\\]/]*)(\\]?)|([^ ,;/]+))/g)) {\n"
    "    if (stray) throw `\"${stray}\" is outside the brackets of a node.`;\n"
    "    if (!closing) throw `\"[${keys.trim()}\" needs a ] at its end.`;\n"
    "    nodes.push({keys: readKeys(keys), afterSlash: gap.includes('/')});\n"
    "  }\n"
    "  if (nodes.length === 0) throw 'There is no node, such as [5 7].';\n"
    "  return nodes;\n"
    "}\n"

    "function readTree(text) {\n"
    "  const nodes = readNodes(tidy(text));\n"
    "  const levels = [nodes.splice(0, 1)];\n"
    "  while (nodes.length > 0) {\n"
    "    const due = childrenOf(levels[levels.length - 1]);\n"
    "    const slash = nodes.findIndex((node, place) => place > 0 && node.afterSlash);\n"
    "    const written = slash < 0 ? nodes.length : slash;\n"
    "    const spare = written - due;\n"
    "    if (spare < 0 || (spare > 0 && spare < childrenOf(nodes.slice(0, due))))\n"
    "      throw `Level ${levels.length + 1} has ${counted(written, 'node')}, ` +\n"
    "        `but the keys of the level above it need ${due}.`;\n"
    "    levels.push(nodes.splice(0, due));\n"
    "  }\n"
    "  return levels;\n"
    "}\n";

/* The leaves stand side by side, and each other node over the middle of its children. */
static const char drawing[] =
    "const MARGIN = 12, GAP = 18, CELL_HEIGHT = 28, ROW_HEIGHT = 64;\n"
    "const cellWidth = key => 9 * key.length + 12;\n"

    "function placeNodes(levels) {\n"
    "  let right = 0;\n"
    "  for (let depth = levels.length - 1; depth >= 0; depth--) {\n"
    "    const below = [...levels[depth + 1] ?? []];\n"
    "    let free = MARGIN;\n"
    "    for (const node of levels[depth]) {\n"
    "      node.children = below.splice(0, node.keys.length + 1);\n"
    "      node.width = node.keys.reduce((sum, key) => sum + cellWidth(key), 0);\n"
    "      const first = node.children[0], last = node.children[node.keys.length];\n"
    "      const centred = first ? (first.x + last.x + last.width - node.width) / 2 : 0;\n"
    "      node.x = Math.max(free, centred);\n"
    "      node.y = MARGIN + depth * ROW_HEIGHT;\n"
    "      free = node.x + node.width + GAP;\n"
    "      right = Math.max(right, node.x + node.width);\n"
    "    }\n"
    "  }\n"
    "  return [right + MARGIN, 2 * MARGIN + (levels.length - 1) * ROW_HEIGHT + CELL_HEIGHT];\n"
    "}\n"

    /* A key has only digits, so it needs no escaping. */
    "function drawNode({keys, children, x, y}) {\n"
    "  const fill = children.length > 0 ? '" BRANCH_FILL "' : '" LEAF_FILL "';\n"
    "  const edge = (wall, child) => child ?\n"
    "    `<path d='M${wall} ${y + CELL_HEIGHT}L${child.x + child.width / 2} ${child.y}'/>` : '';\n"
    "  let svg = edge(x, children[0]);\n"
    "  keys.forEach((key, slot) => {\n"
    "    const width = cellWidth(key);\n"
    "    svg += `<rect x='${x}' y='${y}' width='${width}' height='${CELL_HEIGHT}' ` +\n"
    "      `fill='${fill}'/><text x='${x + width / 2}' y='${y + 19}' "
    "stroke='none'>${key}</text>`;\n"
    "    x += width;\n"
    "    svg += edge(x, children[slot + 1]);\n"
    "  });\n"
    "  return svg;\n"
    "}\n"

    "function drawTree(levels) {\n"
    "  const [width, height] = placeNodes(levels);\n"
    "  return `<svg width='${width}' height='${height}' viewBox='0 0 ${width} ${height}' ` +\n"
    "    `font-family='monospace' font-size='14' text-anchor='middle' ` +\n"
    "    `fill='" INK "' stroke='" LINE_COLOUR "'>${levels.flat().map(drawNode).join('')}</svg>`;\n"
    "}\n";

/*
 * A tree that can be read is saved in the sheet's own spelling, so --mark reads what was drawn. Any
 * other text is saved on one line, so that none of it can pass for the start of another step.
 */
static const char answering[] =
    "function showStep(step) {\n"
    "  const text = step.querySelector('textarea').value;\n"
    "  const figure = step.querySelector('figure');\n"
    "  let line = tidy(text), picture = '', trouble = '';\n"
    "  try {\n"
    "    if (line !== '') {\n"
    "      const levels = readTree(text);\n"
    "      const spell = level => level.map(node => `[${node.keys.join(' ')}]`).join(' ');\n"
    "      line = levels.map(spell).join(' / ');\n"
    "      picture = drawTree(levels);\n"
    "    }\n"
    "  } catch (sentence) {\n"
    "    trouble = 'This cannot be read yet. ' + sentence;\n"
    "  }\n"
    "  step.querySelector('.trouble').textContent = trouble;\n"
    "  figure.innerHTML = picture;\n"
    "  keepLegible(figure);\n"
    "  if (picture !== '') markEdges(figure);\n"
    "  return line;\n"
    "}\n"

    "function setUp(sheet) {\n"
    "  const part = name => sheet.querySelector('.' + name);\n"
    "  const {seed, rules, start} = part('steps').dataset;\n"
    "  const steps = Array.from(sheet.querySelectorAll('.step'));\n"
    "  const boxes = steps.map(step => step.querySelector('textarea'));\n"
    "  const fields = [part('name'), ...boxes];\n"
    "  const store = ['bptree', rules, seed].join('|');\n"
    "  const say = words => part('news').textContent = words;\n"
    "  const shown = [], lines = [];\n"

    "  function update() {\n"
    "    boxes.forEach((box, place) => {\n"
    "      if (shown[place] === box.value) return;\n"
    "      shown[place] = box.value;\n"
    "      lines[place] = `${place + 1}. ${showStep(steps[place])}`.trim();\n"
    "    });\n"
    "    const name = part('name').value.replace(/\\s+/g, ' ').trim();\n"
    "    part('answer').value =\n"
    "      [`Name: ${name}`, `Seed: ${seed}`, `Rules: ${rules}`, ...lines, ''].join('\\n');\n"
    "    say('');\n"
    "  }\n"

    "  sheet.oninput = () => {\n"
    "    update();\n"
    "    try {\n"
    "      localStorage.setItem(store, JSON.stringify(fields.map(field => field.value)));\n"
    "    } catch {\n"
    "      say('This browser will not keep your text. Save it before you leave the page.');\n"
    "    }\n"
    "  };\n"

    "  boxes.forEach((box, place) => steps[place].querySelector('button').onclick = () => {\n"
    "    const earlier = boxes.slice(0, place).map(box => box.value).filter(text => text.trim());\n"
    "    const before = earlier.pop() ?? start;\n"
    "    if (box.value.trim() && box.value !== before && !confirm('Replace your text?')) return;\n"
    "    box.value = before;\n"
    "    sheet.oninput();\n"
    "  });\n"

    "  function handIn(news) {\n"
    "    const gaps = steps.map((step, place) => step.querySelector('svg') ? '' :\n"
    "      ` Step ${place + 1} has no tree that can be read.`);\n"
    "    say(news + (part('name').value.trim() ? '' : ' Your name is missing.') + gaps.join(''));\n"
    "  }\n"

    "  part('save').onclick = () => {\n"
    "    const link = document.createElement('a');\n"
    "    link.href = URL.createObjectURL(new Blob([part('answer').value], {type: 'text/plain'}));\n"
    "    link.download = `answer-${seed}.txt`;\n"
    "    link.click();\n"
    "    handIn(`Look for ${link.download} among your downloads.`);\n"
    "  };\n"

    /* navigator.clipboard is missing from a page that came by plain HTTP. */
    "  part('copy').onclick = () => {\n"
    "    part('answer').select();\n"
    "    handIn(document.execCommand('copy') ? 'Copied.' : 'Select the text below, and copy "
    "it.');\n"
    "  };\n"

    /* A browser that refuses to read its store also refuses to write it, which is reported. */
    "  try {\n"
    "    const kept = JSON.parse(localStorage.getItem(store)) ?? [];\n"
    "    fields.forEach((field, place) => field.value = kept[place] ?? field.value);\n"
    "  } catch {}\n"
    "  update();\n"
    "}\n"

    "document.querySelectorAll('article').forEach(setUp);\n";

void sheet_script_add(struct buffer *html)
{
    html_add_script(html, reading);
    html_add_script(html, drawing);
    html_add_script(html, answering);
}
