// A measured file: what was read from it, and fitting it.
import {changeDeck, changeFields, inTurn} from './draft.js';
import {live} from './lit-html/directives/live.js';
import {html, nothing} from './lit-html/lit-html.js';
import {get, post} from './server.js';
import {fieldsOf} from './settings.js';
import {Latest, state, tell} from './state.js';
import {isStudying, outcome, rangeTable, rangesOf, startStudy, studyOf, typed} from './studies.js';
import {button, fileButton, formRow, inputOf, notes, ownInput} from './widgets.js';

/** The options of `fit`, under whose names messages give their advice. */
const CHOICES = [['--voltage', 'heading or number'], ['--voltage-unit', 'such as mV'], ['--current', 'heading or number'],
  ['--current-unit', 'such as mA or kA/cm^2'], ['--sheet', 'of a workbook'], ['--curve', 'one of several, such as T=300 K']];

/** @type {Latest<Reading>} */
const reading = new Latest(true);

/** All that the measured curve depends on. */
export const measurementInputs = () => typed('--measured')
  && [typed('--measured'), CHOICES.map(([name]) => typed(name)), typed('--reverse'), state.check.values.area, state.uploads];

/** What was said of the last file does not hold for the next. @param {string} name */
const setFile = name => changeFields({'--measured': name, '--exclude': '', '--reverse': '',
  ...name === typed('--measured') ? {} : Object.fromEntries(CHOICES.map(([option]) => [option, '']))});

/** @param {File} file */
export async function openMeasurement(file) {
  await post('upload', file, {name: file.name});
  state.uploads++;
  setFile(file.name);
  [state.view, state.pane] = ['Design', 'Measurement'];
}

/** @param {string} kind */
const fit = kind => startStudy('fit', {kind, vary: kind === 'fit' ? rangesOf('fit') : [],
  exclude: typed('--exclude').split(/[,;]\s+|;/).filter(Boolean)});

/** @param {Activity} study */
const useFitted = study => inTurn(async () => {
  changeDeck({text: await get('study/deck', {id: study.id})});
  tell('The deck is now the one that was fitted, with the values found. Undo takes that back.');
});

/** @param {boolean} readable */
function fitForm(readable) {
  const study = studyOf('fit');
  const off = !readable || isStudying();
  return html`<fieldset><legend>Fit</legend>
    ${rangeTable('fit', '4:6')}
    ${formRow('--exclude', 'Leave out', ownInput('--exclude', {label: 'Voltages to leave out', hint: 'voltages, as 0.3:0.4; 0.9:1'}))}
    <label class="tick"><input type="checkbox" .checked=${live(Boolean(typed('--reverse')))}
      @change=${(/** @type {Event} */ event) => changeFields({'--reverse': inputOf(event).checked ? 'on' : ''})}>The probes were swapped</label>
    <div class="tools">
      ${button('Fit these keys', () => fit('fit'), {main: true, off: off || !rangesOf('fit').length || state.check.problems.length > 0})}
      ${button('Fit a compact formula', () => fit('compact'), {off, hint: 'It needs no stack, and gives a SPICE subcircuit'})}
    </div>
    ${outcome(study, study?.deck ? button('Use the fitted values', () => useFitted(study)) : nothing)}
  </fieldset>`;
}

export function measurementPane() {
  const name = typed('--measured');
  if (!name) {
    return html`<div class="empty"><p>Drop a measured I-V curve on this page, as CSV, text or .xlsx.</p>
      ${fileButton('Choose a file…', openMeasurement)}</div>`;
  }
  const {draft} = state;
  reading.follow(measurementInputs(), () => post('measured', draft));
  const read = reading.value;
  return html`
    <div class="tools"><strong>${name}</strong><span class="hint">${read?.points ? `${read.points} points` : ''}</span><span class="spacer"></span>
      ${fileButton('Another…', openMeasurement)}${button('Remove', () => setFile(''))}</div>
    <p id="taken">${read?.taken}</p>
    ${notes([reading.error || read?.problem || ''], 'error')}${notes(read?.warnings ?? [], 'warning')}
    <details ?open=${read && !read.points || CHOICES.some(([option]) => typed(option))}><summary>Choose the columns, units and curve</summary>
      ${CHOICES.map(([option, hint]) => formRow(option, option, ownInput(option, {label: option, hint})))}</details>
    ${fieldsOf(['area'])}
    ${fitForm(Boolean(read?.points))}`;
}
