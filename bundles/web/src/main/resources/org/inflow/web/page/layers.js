// Which layers of the growth sheet are chosen, and what can be done to them.
import {apply, forgetTyping, inTurn} from './draft.js';
import {state} from './state.js';
import {valueOf} from './widgets.js';

/** A key of the sheet, in two parts: its layer and its column. */
export const LAYER_KEY = /^(defaults|(?:layer\.\d+\.)*layer\.\d+)\.([^.]+)$/;

/** Whether the sheet has a place for a key or a layer. @param {string} key */
export const isInSheet = key => LAYER_KEY.test(key) || state.check.layers.includes(key);

export const chosen = {
  /** The layer that has the cursor, or had it last. */
  layer: '',
  column: 'thickness',
  /** @type {Set<string>} */
  ticked: new Set(),
};

/** @param {string} layer */
const prefixOf = layer => layer.slice(0, layer.lastIndexOf('.') + 1);

/** @param {string} layer */
const numberOf = layer => Number(layer.slice(prefixOf(layer).length));

/** @param {string} layer */
export const isGroup = layer => state.check.groups.includes(layer);

/** As the sheet numbers it: 2.1. @param {string} layer */
export const nameOf = layer => layer.replaceAll('layer.', '');

export const outermost = () => state.check.layers.filter(layer => prefixOf(layer) === 'layer.');

/** The ticked layers, else the one with the cursor, else the last. */
export function selection() {
  const {layers} = state.check;
  const ticked = layers.filter(layer => chosen.ticked.has(layer));
  if (ticked.length) return ticked.filter(layer => !ticked.some(group => layer.startsWith(`${group}.`)));
  return layers.includes(chosen.layer) ? [chosen.layer] : outermost().slice(-1);
}

/** Puts the cursor in a layer, in the column that it was in. @param {string} layer */
export function focusLayer(layer) {
  const cell = document.getElementById(`${layer}.${chosen.column}`) ?? document.getElementById(`${layer}.repeat`);
  if (cell instanceof HTMLInputElement) {
    cell.focus();
    cell.select();
  }
}

/**
 * Edits the selection, which then follows the layers.
 * @param {'insert' | 'duplicate' | 'up' | 'down' | 'repeat' | 'replace'} action @param {Record<string, string>[]} layers
 */
export async function editLayers(action, layers = []) {
  let target = '';
  await inTurn(async () => {
    const all = selection();
    const [key = 'layer.0'] = all;
    const [prefix, first, count] = [prefixOf(key), numberOf(key), Math.max(1, all.length)];
    if (all.some((layer, i) => layer !== prefix + (first + i))) throw new Error('Tick layers that are neighbours, in one group.');
    const exists = (/** @type {number} */ number) => state.check.layers.includes(prefix + number);
    if (action === 'up' && !exists(first - 1) || action === 'down' && !exists(first + count)) return;
    // A group goes with its last layer.
    const emptied = action === 'replace' && prefix !== 'layer.' && first === 1 && !exists(first + count);
    await apply(emptied ? {action, key: prefix.replace(/\.layer\.$/, ''), count: 1, layers} : {action, key, count, layers});
    const next = {insert: first + count, duplicate: first + count, up: first - 1, down: first + 1, repeat: first,
      replace: exists(first + count) ? first : first - 1}[action];
    const moved = chosen.ticked.size && ['up', 'down', 'duplicate'].includes(action);
    chosen.ticked = new Set(moved ? all.map((_, i) => prefix + (next + i)) : []);
    chosen.layer = target = prefix + next;
    forgetTyping();
  });
  // A button that is pressed again and again keeps the focus.
  if (document.activeElement instanceof HTMLInputElement || ['insert', 'repeat'].includes(action)) focusLayer(target);
}

/** Of the material above it, so that the deck stays valid. */
export function addLayer() {
  const material = valueOf(`${selection().at(-1)}.material`);
  return editLayers('insert', [{thickness: '5 nm', ...material && {material}}]);
}
