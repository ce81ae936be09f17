// The stack as a growth sheet.
import {live} from './lit-html/directives/live.js';
import {html, nothing} from './lit-html/lit-html.js';
import {LAYER_KEY, addLayer, chosen, editLayers, focusLayer, isGroup, nameOf, selection} from './layers.js';
import {openRows} from './rows.js';
import {acting, state, update} from './state.js';
import {button, inputOf, keyInput, option, prettyUnit, suggestions, valueOf} from './widgets.js';

const FIRST = ['material', 'thickness', 'doping'];

/** Columns that were asked for, or typed in, and so stay though they are empty. @type {Set<string>} */
const added = new Set();

function columns() {
  const used = Object.keys(state.check.values).flatMap(key => {
    const [, layer, column] = LAYER_KEY.exec(key) ?? [];
    return column && !(column === 'repeat' && isGroup(layer)) ? [column] : [];
  });
  const known = state.descriptions.layerKeys.map(({key}) => key);
  // A deck that gives its masses by hand needs the room for them.
  const first = FIRST.filter(key => key !== 'material' || used.includes(key) || added.has(key) || !used.includes('mass'));
  return [...new Set([...first, ...known.filter(key => used.includes(key) || added.has(key)), ...used])];
}

/** @param {string} column */
const described = column => state.descriptions.layerKeys.find(({key}) => key === column);

/** @param {string} layer @param {string} column */
function cell(layer, column) {
  const inherited = layer === 'defaults' ? '' : valueOf(`defaults.${column}`);
  return html`<td>${keyInput(`${layer}.${column}`, {
    label: `${column} of ${layer === 'defaults' ? 'all layers' : `layer ${nameOf(layer)}`}`,
    hint: inherited, list: column === 'material' ? 'materials' : undefined})}</td>`;
}

/** @param {string} layer @param {number} width */
function problemRow(layer, width) {
  const problem = state.check.problems.find(({key}) => key === layer || LAYER_KEY.exec(key)?.[1] === layer && !state.check.layers.includes(key));
  return problem ? html`<tr><td></td><td colspan=${width}><p class="error" id="problem" role="alert">${problem.message}</p></td></tr>` : nothing;
}

/** @param {string} layer @param {string[]} shown @param {string[]} selected */
function row(layer, shown, selected) {
  const tick = () => chosen.ticked.delete(layer) || chosen.ticked.add(layer);
  const within = selected.some(one => `${layer}.`.startsWith(`${one}.`));
  return html`<tr data-layer=${layer} class="${within ? 'chosen' : ''} ${nameOf(layer).includes('.') || isGroup(layer) ? 'grouped' : ''}">
    <th scope="row"><label><input type="checkbox" aria-label="Select layer ${nameOf(layer)}"
      .checked=${live(chosen.ticked.has(layer))} @change=${acting(tick)}>${nameOf(layer)}</label></th>
    ${isGroup(layer)
      ? html`<td colspan=${shown.length} class="group">The layers ${nameOf(layer)}.x occur
          ${keyInput(`${layer}.repeat`, {label: `Repeats of group ${nameOf(layer)}`, hint: '1'})} times</td>`
      : shown.map(column => cell(layer, column))}
  </tr>${problemRow(layer, shown.length)}`;
}

/** @param {Event} event */
function enter(event) {
  const {id} = inputOf(event);
  const [, layer, column] = LAYER_KEY.exec(id) ?? [];
  if (!layer) return;
  chosen.layer = layer;
  if (!isGroup(layer)) {
    chosen.column = column;
    added.add(column);
  }
  update();
}

/** @param {KeyboardEvent} event */
function press(event) {
  if (inputOf(event).type === 'checkbox' || event.ctrlKey || event.metaKey) return;
  const rows = ['defaults', ...state.check.layers];
  const step = (/** @type {number} */ by) => () => focusLayer(rows[rows.indexOf(chosen.layer) + by]);
  /** @type {Record<string, (() => unknown) | undefined>} */
  const actions = event.altKey
    ? {ArrowUp: () => editLayers('up'), ArrowDown: () => editLayers('down'), Enter: addLayer, Delete: () => editLayers('replace')}
    : {ArrowUp: step(-1), ArrowDown: step(1), Enter: step(event.shiftKey ? -1 : 1)};
  const action = actions[event.key];
  if (!action || event.altKey && chosen.layer === 'defaults') return;
  event.preventDefault();
  acting(action)();
}

/** One value goes into its cell; anything more is rows. @param {ClipboardEvent} event */
function paste(event) {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!/[\t\n]/.test(text.trim())) return;
  event.preventDefault();
  const shown = columns();
  const width = text.split('\n')[0].split('\t').length;
  const from = Math.max(0, shown.indexOf(chosen.column));
  openRows({text, shown: shown.slice(from + width > shown.length ? 0 : from)});
}

/** @param {File} file */
export const openSheetFile = file => openRows({file, shown: columns()});

export const materialList = () => suggestions('materials', [
  ...Object.entries(state.check.values).filter(([key]) => /^material\.\d+\.name$/.test(key)).map(([, name]) => name),
  ...state.descriptions.materials]);

export function sheetPane() {
  const [shown, selected] = [columns(), selection()];
  const off = !selected.length;
  const addColumn = (/** @type {Event} */ event) => added.add(inputOf(event).value);
  return html`
    <div class="tools" role="toolbar" aria-label="Layers">
      ${button('Add', addLayer, {hint: 'A layer below the selection (Alt+Enter)'})}
      ${button('Copy', () => editLayers('duplicate'), {off, hint: 'The selection once more, below it'})}
      ${button('Up', () => editLayers('up'), {off, hint: 'Alt+↑'})}
      ${button('Down', () => editLayers('down'), {off, hint: 'Alt+↓'})}
      ${button('Repeat', () => editLayers('repeat'), {off, hint: 'Make a period of the selection'})}
      ${button('Delete', () => editLayers('replace'), {off, hint: 'Alt+Delete'})}
      ${button('Paste rows…', () => openRows({shown}), {hint: 'From a spreadsheet'})}
    </div>
    <div class="scroller" id="sheet"><table class="sheet" @focusin=${enter} @keydown=${press} @paste=${paste}>
      <thead><tr><th scope="col">Layer</th>${shown.map(column => html`<th scope="col" data-column=${column} title=${described(column)?.summary ?? ''}>${column}
        <span class="unit">${prettyUnit(described(column)?.unit ?? '')}</span></th>`)}</tr></thead>
      <tbody>
        <tr class="defaults"><th scope="row" title="For the layers that leave a cell empty">default</th>
          ${shown.map(column => column === 'repeat' ? html`<td></td>` : cell('defaults', column))}</tr>
        ${problemRow('defaults', shown.length)}
        ${state.check.layers.map(layer => row(layer, shown, selected))}
      </tbody>
    </table></div>
    <div class="below">
      <p class="hint">A cell takes a unit, as in 28 Å or 7 ML, or [left, right] for a grade. Tick layers to move or repeat several.</p>
      <select aria-label="Add a column" class="narrow" @change=${acting(addColumn)}>${option('', 'Add column', '')}
        ${state.descriptions.layerKeys.filter(({key}) => !shown.includes(key)).map(({key}) => option(key, key, ''))}</select>
    </div>`;
}
