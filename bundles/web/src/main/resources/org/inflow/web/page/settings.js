// The forms for all keys outside the stack, made from the services' descriptions.
import {choose} from './draft.js';
import {isInSheet} from './layers.js';
import {live} from './lit-html/directives/live.js';
import {repeat} from './lit-html/directives/repeat.js';
import {html, nothing} from './lit-html/lit-html.js';
import {post} from './server.js';
import {Latest, state} from './state.js';
import {button, formRow, keyInput, keySelect, notes, option, prettyUnit, problemNote, valueOf} from './widgets.js';

/** The schemes and boundaries that the model refuses. @type {Latest<string[]>} */
const unfit = new Latest(true);

/** @param {Offer} service */
const labelOf = service => `${service.kind} ${service.name}`;

/** @param {Key} key */
const defaultOf = key => state.check.defaults[key.key]
  ?? (key.fallback || key.kind && state.check.used.find(label => label.startsWith(`${key.kind} `))?.split(' ')[1] || '');

/** @param {Key} key */
const listsScattering = key => key.form === 'NAMES' && key.key.endsWith('scattering');

/** A deck with a mistake uses nothing, though the mistake may be a missing key of a mechanism that it lists. @param {Offer} service */
const isListed = service => service.kind === 'scattering'
  && Object.entries(state.check.values).some(([key, value]) => key.endsWith('scattering') && value.includes(`"${service.name}"`));

/** The services that a run would use, or that the deck names, and the formats. */
function inUse() {
  const {services, keys} = state.descriptions;
  return services.filter(service => {
    const naming = keys.find(key => key.kind === service.kind);
    const named = naming && (valueOf(naming.key) || naming.fallback);
    return named ? named === service.name : service.kind === 'exporter' || isListed(service) || state.check.used.includes(labelOf(service));
  });
}

/** Every key that has a field: those that apply, and any other that the deck gives. */
export function settingKeys() {
  const {keys, services} = state.descriptions;
  const known = services.flatMap(service => service.keys);
  const given = [...Object.keys(state.check.values), ...state.typing.keys()].filter(key => key !== 'format' && !isInSheet(key));
  const all = [...keys, ...inUse().flatMap(service => service.keys), ...given.map(name => known.find(({key}) => key === name)
    ?? {key: name, form: 'TEXT', unit: '', summary: '', choices: [], fallback: '', kind: ''})];
  return all.filter((one, i) => all.findIndex(({key}) => key === one.key) === i);
}

/** The pane that has a key's field. @param {string} name */
export function paneOf(name) {
  if (isInSheet(name)) return 'Layers';
  if (!settingKeys().some(({key}) => key === name)) return 'TOML';
  const isOwn = (/** @type {Offer} */ service) => !['model', 'exporter'].includes(service.kind) && service.keys.some(({key}) => key === name);
  const ofModel = name === 'model' || name.startsWith('solver.') || name.startsWith(`${valueOf('model')}.`);
  return ofModel || state.descriptions.services.some(isOwn) ? 'Methods' : 'Settings';
}

/** @param {Key} key @param {string} value */
const defaultOption = (key, value) => option('', `default${!value && defaultOf(key) ? `: ${defaultOf(key)}` : ''}`, value);

/** @param {Key} key */
function methodList(key) {
  const value = valueOf(key.key);
  const offers = state.descriptions.services.filter(service => service.kind === key.kind);
  const refused = offers.filter(service => unfit.value?.includes(labelOf(service)));
  const entry = (/** @type {Offer} */ {name, plugin, summary}) => option(name, `${name}${plugin ? ' (plugin)' : ''}: ${summary}`, value);
  return keySelect(key.key, html`${defaultOption(key, value)}
    ${offers.filter(service => !refused.includes(service)).map(entry)}
    ${value && !offers.some(({name}) => name === value) ? option(value, value, value) : nothing}
    ${refused.length ? html`<optgroup label="Not with the present settings">${refused.map(entry)}</optgroup>` : nothing}`);
}

/** @param {Key} key */
function mechanisms(key) {
  const offers = state.descriptions.services.filter(service => service.kind === 'scattering');
  const pending = state.typing.get(key.key) ?? (state.check.problems.length ? state.check.values[key.key] : undefined);
  const asUsed = !pending || pending.includes('"default"');
  const on = offers.filter(service => pending?.includes(`"${service.name}"`) || asUsed && state.check.used.includes(labelOf(service)));
  const toggle = (/** @type {Offer} */ one) => () =>
    choose(key.key, JSON.stringify(offers.filter(service => on.includes(service) !== (service === one)).map(({name}) => name)));
  return html`<div id=${key.key} role="group" aria-label=${key.key} tabindex="-1">
    ${offers.map(service => html`<label class="tick"><input type="checkbox" name=${service.name} .checked=${live(on.includes(service))} @change=${toggle(service)}>
      <span>${service.name}${service.plugin ? ' (plugin)' : ''} <span class="hint">${service.summary}</span></span></label>`)}
    ${valueOf(key.key) ? button('Use the defaults', () => choose(key.key, '')) : nothing}</div>`;
}

/** @param {Key} key */
function control(key) {
  if (key.kind) return methodList(key);
  if (listsScattering(key)) return mechanisms(key);
  const value = valueOf(key.key);
  const choices = key.form === 'FLAG' ? ['true', 'false'] : key.choices;
  if (!choices.length) return keyInput(key.key, {label: key.key, hint: defaultOf(key), list: key.key === 'substrate' ? 'materials' : undefined});
  return keySelect(key.key, [defaultOption(key, value),
    ...[...new Set([...choices, value || choices[0]])].map(choice => option(choice, choice, value))]);
}

/** @param {Key} key */
function field(key) {
  const name = valueOf(key.key) || defaultOf(key);
  const service = state.descriptions.services.find(one => one.kind === key.kind && one.name === name);
  return formRow(key.key, html`${key.key} <span class="unit">${prettyUnit(key.unit)}</span>`, control(key),
    [problemNote(key.key), notes([listsScattering(key) ? '' : service?.summary ?? key.summary], 'hint')]);
}

/** Fields for another pane. @param {string[]} names */
export const fieldsOf = names => html`${repeat(names.flatMap(name => settingKeys().filter(({key}) => key === name)), ({key}) => key, field)}`;

/** Keys that speak of the stack's layers, positions or ends, and do not follow an edit of it. */
export const tiedKeys = () => settingKeys().map(({key}) => key)
  .filter(key => /^(negf\.active|solver\.ramp|(profile|metal)\..*)$/.test(key) && (valueOf(key) || state.typing.has(key)));

/** @param {string} pane @param {(key: Key) => string} section its heading @param {string[]} first the headings that lead */
function sections(pane, section, first) {
  const keys = settingKeys().filter(({key}) => paneOf(key) === pane);
  return repeat(new Set([...first, ...keys.map(section)]), heading => heading, heading => {
    const own = keys.filter(key => section(key) === heading);
    return own.length ? html`<fieldset><legend>${heading}</legend>${repeat(own, ({key}) => key, field)}</fieldset>` : nothing;
  });
}

/** @param {Key} key */
const tableOf = ({key}) => key.includes('.') ? key[0].toUpperCase() + key.slice(1, key.lastIndexOf('.')) : 'Device';

export const settingsPane = () => sections('Settings', tableOf, ['Device', 'Study']);

export function methodsPane() {
  const {checked, check, news, descriptions} = state;
  unfit.follow([check.values, news.services], () => post('unfit', checked));
  const scatters = (/** @type {Key} */ key) => listsScattering(key)
    || descriptions.services.some(({kind, keys}) => kind === 'scattering' && keys.some(own => own.key === key.key));
  return html`${notes(descriptions.problems, 'warning')}
    ${sections('Methods', key => key.kind ? 'Methods' : scatters(key) ? 'Scattering' : tableOf(key), ['Methods', 'Scattering'])}`;
}
