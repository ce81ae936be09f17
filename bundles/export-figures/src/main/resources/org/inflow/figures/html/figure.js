'use strict';
// One figure. ECharts draws axes, curves and legend; the colour map, the readout and zooming are done here, so that
// mouse and keyboard share them. Text from the result only ever reaches textContent or a canvas.

const raised = power => [...String(power)].map(c => c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c]).join('');
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function numeral(value, digits, size = Math.abs(value)) {
  if (value === 0 || (size >= 1e-3 && size < 1e5)) return String(+value.toPrecision(digits)).replace('-', '−');
  const [mantissa, power] = value.toExponential(digits - 1).split('e');
  return `${+mantissa}×10${raised(+power)}`.replace('-', '−');
}

// Values on a logarithmic axis are logarithms, and may lie beyond the range of a double.
function shown(axis, value, digits) {
  if (axis.names.length) return axis.names[Math.round(value)] ?? '';
  if (!axis.log) return numeral(value, digits);
  const power = Math.floor(value);
  if (Math.abs(value) < 300) return numeral(10 ** value, digits);
  return `${+(10 ** (value - power)).toPrecision(digits)}×10${raised(power)}`;
}

function nearest(rising, value) {
  let [low, high] = [0, rising.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (rising[middle] > value) high = middle; else low = middle;
  }
  return value - rising[low] < rising[high] - value ? low : high;
}

// ECharts spaces ticks evenly, which over less than two decades puts them at odd numbers such as 1.58.
const isShortLog = (axis, [min, max]) => axis.log && max - min < 2 && Math.abs(min) < 300;

function roundLogTicks([min, max]) {
  const roundFrom = power => [1, 2, 5, 10, 20, 50, 100, 200, 500].map(digits => digits * 10 ** Math.floor(power));
  const [low, high] = [10 ** min, 10 ** max];
  const step = roundFrom(Math.log10((high - low) / 6)).find(size => size >= (high - low) / 6);
  const values = max - min >= 0.7 ? roundFrom(min) : Array.from({length: 7}, (_, i) => (Math.ceil(low / step) + i) * step);
  return values.filter(value => value >= low && value <= high);
}

// About how many characters the longest tick of a linear axis has.
function tickLength([min, max]) {
  const step = 10 ** Math.floor(Math.log10((max - min) / 3));
  const size = Math.max(-min, max);
  return Math.max(...[Math.ceil(min / step), Math.floor(max / step) - 1, Math.floor(max / step)].map(count => numeral(count * step, 12, size).length));
}

function bytes(text) {
  const raw = atob(text), result = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) result[i] = raw.charCodeAt(i);
  return result;
}

// A map holds the upper three bytes of each float.
function floats(text) {
  const packed = bytes(text), words = new Uint32Array(packed.length / 3);
  for (let i = 0; i < words.length; i++) words[i] = packed[3 * i] << 8 | packed[3 * i + 1] << 16 | packed[3 * i + 2] << 24;
  return new Float32Array(words.buffer);
}

// Gives charts their numbers, which the data hold apart and in binary.
function unpack(data, charts) {
  const arrays = data.arrays.map(text => new Float64Array(bytes(text).buffer));
  for (const chart of charts) {
    for (const part of chart.map ? [...chart.curves, chart.map] : chart.curves) [part.x, part.y] = [arrays[part.x], arrays[part.y]];
    if (chart.map) chart.map.values = floats(chart.map.values);
  }
}

function element(tag, className, parent) {
  return parent.appendChild(Object.assign(document.createElement(tag), {className}));
}

function paint(width, height, stops, fractionAt) {
  const canvas = Object.assign(document.createElement('canvas'), {width, height});
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const place = clamp(fractionAt(pixel % width, Math.floor(pixel / width)), 0, 1) * (stops.length - 1);
    const below = Math.min(stops.length - 2, Math.floor(place));
    for (let channel = 0; channel < 3; channel++) {
      const from = stops[below] >> 16 - 8 * channel & 255, to = stops[below + 1] >> 16 - 8 * channel & 255;
      image.data[4 * pixel + channel] = Number.isNaN(place) ? 230 : from + (to - from) * (place - below);
    }
    image.data[4 * pixel + 3] = 255;
  }
  canvas.getContext('2d').putImageData(image, 0, 0);
  return canvas;
}

const SCALES = {
  LINEAR: (map, value) => (value - map.low) / (map.high - map.low),
  LOG: (map, value) => value <= 0 ? 0 : Math.log(value / map.low) / Math.log(map.high / map.low),
  DIVERGING: (map, value) => 0.5 + 0.5 * Math.sign(value) * Math.sqrt(Math.abs(value) / map.high),
};

const MARKS = {
  LINE_AND_DOTS: ['circle', 5],
  DOTS: ['circle', 6],
  CROSSES: ['path://M1,0L5,4L9,0L10,1L6,5L10,9L9,10L5,6L1,10L0,9L4,5L0,1Z', 12],
  PEAK: ['path://M5,0L10,9L0,9Z', 13],
  VALLEY: ['path://M0,0L10,0L5,9Z', 13],
  CHOSEN: ['emptyCircle', 17],
};

const legendEntry = ({name, style}) => ['SPAN', 'AREA'].includes(style) ? {name, icon: 'rect'} : {name, itemStyle: {opacity: MARKS[style] ? 1 : 0}};

// ECharts wraps a legend entry by entry, but does not say how tall that makes it.
function legendRows(names, room) {
  const pen = Object.assign(document.createElement('canvas').getContext('2d'), {font: '12px system-ui, Arial, sans-serif'});
  let [rows, used] = [1, 0];
  for (const name of names) {
    const width = 37 + pen.measureText(name).width;
    [rows, used] = used > 0 && used + width > room ? [rows + 1, width] : [rows, used + width];
  }
  return rows;
}

class Figure {
  constructor(parent, name) {
    this.node = element('figure', '', parent);
    this.node.dataset.name = name;
    this.caption = element('figcaption', '', this.node);
    const body = element('div', '', this.node);
    this.plot = Object.assign(element('div', 'plot', body), {tabIndex: 0});
    this.plot.setAttribute('role', 'application');
    this.canvas = element('div', 'canvas', this.plot);
    this.dot = Object.assign(element('div', 'dot', this.plot), {hidden: true});
    this.band = Object.assign(element('div', 'band', this.plot), {hidden: true});
    this.readout = element('p', 'readout', body);
    this.readout.setAttribute('aria-live', 'polite');
    this.cursor = [0, 0];
    this.off = {};
    this.onPick = () => {};
    this.listen();
    new ResizeObserver(() => this.engine && this.engine.getWidth() !== this.plot.clientWidth && this.draw()).observe(this.plot);
  }

  show(chart) {
    this.chart = chart;
    this.node.hidden = !chart;
    this.dot.hidden = true;
    this.readout.textContent = '';
    if (!chart) return;
    this.caption.textContent = chart.title;
    this.plot.setAttribute('aria-label', `${chart.title}: ${chart.y.label} against ${chart.x.label}`);
    this.draw();
  }

  get view() {
    return this.zoom ?? {x: [this.chart.x.min, this.chart.x.max], y: [this.chart.y.min, this.chart.y.max]};
  }

  toPixel(x, y) {
    const {box, view} = this;
    return [box.x + box.width * (x - view.x[0]) / (view.x[1] - view.x[0]),
      box.y + box.height * (view.y[1] - y) / (view.y[1] - view.y[0])];
  }

  toValue(x, y) {
    const {box, view} = this;
    return [view.x[0] + (view.x[1] - view.x[0]) * (x - box.x) / box.width,
      view.y[1] - (view.y[1] - view.y[0]) * (y - box.y) / box.height];
  }

  draw() {
    if (!this.chart || !this.plot.clientWidth) return;
    const {chart, view, plot} = this;
    if (!this.engine) {
      this.engine = echarts.init(this.canvas);
      this.engine.on('legendselectchanged', event => this.off = event.selected);
    }
    this.engine.resize();
    const names = [...new Set(chart.curves.map(curve => curve.name).filter(Boolean))];
    const rows = legendRows(names, plot.clientWidth - 70);
    const bar = chart.map ? 50 + 6.5 * Math.max(...chart.map.ticks.map(([, words]) => words.length)) : 0;
    const top = 12 + 22 * (rows > 4 ? 1 : rows);
    // Names on an axis without a label take its place, and as much more room as they need.
    const ticks = chart.y.log || chart.y.names.length ? 0 : tickLength(view.y);
    const left = chart.y.label ? clamp(34 + 7 * ticks, 78, 120) : clamp(16 + 6.6 * Math.max(0, ...chart.y.names.map(name => name.length)), 78, plot.clientWidth / 2);
    const box = this.box = {x: left, y: top, width: Math.max(50, plot.clientWidth - left - 14 - bar), height: plot.clientHeight - top - 44};
    this.engine.setOption({
      animation: false,
      textStyle: {fontFamily: 'system-ui, Arial, sans-serif', color: '#1c2733'},
      grid: {left: box.x, top: box.y, width: box.width, height: box.height, show: true, borderColor: '#55626e'},
      legend: {data: names.map(name => legendEntry(chart.curves.find(curve => curve.name === name))), selected: this.off, top: 4, left: 70, itemWidth: 22, itemHeight: 9, type: rows > 4 ? 'scroll' : 'plain'},
      xAxis: this.axis(chart.x, view.x, 28),
      yAxis: this.axis(chart.y, view.y, left - 16),
      series: chart.curves.map(curve => this.series(curve)),
      graphic: [...chart.map ? this.colours(chart.map) : [], ...this.logTicks('x'), ...this.logTicks('y')],
    }, true);
  }

  axis(axis, [min, max], gap) {
    const decades = axis.log && max - min >= 2;
    const size = Math.max(-min, max);
    const digits = clamp(3 + Math.ceil(Math.log10((axis.log ? 1 : size) / (max - min))), 2, 15);
    const label = value => axis.names.length ? shown(axis, value)
      : decades ? (value === 0 ? '1' : '10' + raised(Math.round(value)))
      : axis.log ? shown(axis, value, digits - 1) : numeral(value, digits, size);
    return {
      type: 'value', min, max, name: axis.label, nameLocation: 'middle', nameGap: gap,
      minInterval: decades || axis.names.length ? 1 : 0,
      splitNumber: axis.names.length ? Math.min(8, axis.names.length) : 5,
      axisLine: {show: false, onZero: false}, axisTick: {show: false},
      splitLine: {show: !this.chart.map && !isShortLog(axis, [min, max]), lineStyle: {color: '#e6eaee'}},
      axisLabel: {show: !isShortLog(axis, [min, max]), formatter: label, ...!axis.label && {width: this.box.x - 10, overflow: 'truncate'}, showMinLabel: min === 0, showMaxLabel: false, hideOverlap: true},
    };
  }

  logTicks(key) {
    const {box, chart, view} = this;
    if (!isShortLog(chart[key], view[key])) return [];
    return roundLogTicks(view[key]).flatMap(value => {
      const [x, y] = this.toPixel(Math.log10(value), Math.log10(value));
      const [shape, place] = key === 'x'
        ? [{x1: x, x2: x, y1: box.y, y2: box.y + box.height}, {x, y: box.y + box.height + 14, align: 'center'}]
        : [{x1: box.x, x2: box.x + box.width, y1: y, y2: y}, {x: box.x - 8, y, align: 'right'}];
      return [{type: 'line', silent: true, shape, style: {stroke: '#e6eaee'}},
        {type: 'text', silent: true, style: {text: numeral(value, 14), fill: '#1c2733', verticalAlign: 'middle', ...place}}];
    });
  }

  series(curve) {
    if (curve.style === 'SPAN') {
      return {type: 'line', name: curve.name, data: [], silent: true, itemStyle: {color: curve.colour},
        markArea: {silent: true, z: 0, itemStyle: {color: curve.colour}, data: [Array.from(curve.x, xAxis => ({xAxis}))]}};
    }
    const data = Array.from(curve.x, (x, i) => [x, Number.isFinite(curve.y[i]) ? curve.y[i] : '-']);
    if (curve.style === 'AREA') {
      // The area under a closed line is that inside it.
      return {type: 'line', name: curve.name, data, symbol: 'none', silent: true, z: 2, itemStyle: {color: curve.colour},
        lineStyle: {width: 0}, areaStyle: {color: curve.colour, opacity: 1}};
    }
    const [symbol, symbolSize] = MARKS[curve.style] ?? ['none', 0];
    const joined = !MARKS[curve.style] || curve.style === 'LINE_AND_DOTS';
    return {
      type: joined ? 'line' : 'scatter', name: curve.name, symbol, symbolSize, silent: true, clip: true,
      z: curve.style === 'CHOSEN' ? 2 : 3, itemStyle: {color: curve.colour, opacity: 1},
      lineStyle: {width: 1.8, type: {DASHED: [7, 4], DOTTED: [2, 4]}[curve.style] ?? 'solid'},
      data,
    };
  }

  colours(map) {
    const {box} = this;
    const [width, height] = [Math.round(box.width), Math.round(box.height)];
    const columns = Array.from({length: width}, (_, i) => nearest(map.x, this.toValue(box.x + i + 0.5, 0)[0]));
    const rows = Array.from({length: height}, (_, i) => nearest(map.y, this.toValue(0, box.y + i + 0.5)[1]));
    const cells = paint(width, height, map.stops, (i, j) => SCALES[map.scale](map, map.values[rows[j] * map.x.length + columns[i]]));
    const bar = {x: box.x + box.width + 10, y: box.y, width: 12, height: box.height};
    const text = (words, x, y, more) => ({type: 'text', x, y, silent: true, ...more,
      style: {text: words, fill: '#1c2733', verticalAlign: 'middle', align: more ? 'center' : 'left'}});
    return [
      {type: 'image', silent: true, style: {image: cells, ...box}},
      {type: 'image', silent: true, style: {image: paint(1, height, map.stops, (i, j) => 1 - j / height), ...bar}},
      ...[box, bar].map(shape => ({type: 'rect', silent: true, z: 1, shape, style: {fill: 'none', stroke: '#55626e'}})),
      ...map.ticks.map(([fraction, words]) => text(words, bar.x + 17, bar.y + (1 - fraction) * bar.height)),
      text(map.label, this.plot.clientWidth - 18, bar.y + bar.height / 2, {rotation: Math.PI / 2}),
    ];
  }

  // The cursor is [curve, point], or [row, column] on a map.
  get lines() {
    const {map, curves} = this.chart;
    return map ? Array.from(map.y, y => ({x: map.x, y: {at: () => y}}))
      : curves.filter(curve => !['CHOSEN', 'SPAN'].includes(curve.style) && this.off[curve.name] !== false);
  }

  point(line, index) {
    const {chart, lines} = this;
    if (!lines.length) return;
    line = clamp(line, 0, lines.length - 1);
    index = clamp(index, 0, lines[line].x.length - 1);
    this.cursor = [line, index];
    const [x, y] = this.at = [lines[line].x[index], lines[line].y.at(index)];
    const [left, top] = this.toPixel(x, y);
    Object.assign(this.dot.style, {left: left + 'px', top: top + 'px'});
    this.dot.hidden = !this.inside(left, top);
    const zoomed = Math.ceil(Math.log10((chart.x.max - chart.x.min) / (this.view.x[1] - this.view.x[0])));
    const part = (label, text) => label ? `${label} = ${text}` : text;
    const value = chart.map?.values[line * chart.map.x.length + index];
    this.readout.textContent = (lines[line].name ? lines[line].name + ': ' : '') + [
      part(chart.x.label, shown(chart.x, x, clamp(5 + zoomed, 5, 16))),
      part(chart.y.label, Number.isFinite(y) ? shown(chart.y, y, 5) : 'none'),
      ...chart.map ? [part(chart.map.label, Number.isFinite(value) ? numeral(value, 4) : 'none')] : [],
    ].join(', ');
  }

  inside(x, y) {
    const {box} = this;
    return x >= box.x - 1 && x <= box.x + box.width + 1 && y >= box.y - 1 && y <= box.y + box.height + 1;
  }

  hover(left, top) {
    const {map} = this.chart;
    if (map) {
      const [x, y] = this.toValue(left, top);
      return this.point(nearest(map.y, y), nearest(map.x, x));
    }
    let best = [Infinity, 0, 0];
    this.lines.forEach((curve, line) => curve.x.forEach((x, index) => {
      const [u, v] = this.toPixel(x, curve.y[index]);
      const distance = Math.hypot(u - left, v - top);
      if (distance < best[0]) best = [distance, line, index];
    }));
    this.point(best[1], best[2]);
  }

  zoomTo(zoom) {
    const usable = ([low, high]) => high - low > 1e-13 * Math.max(-low, high);
    if (zoom && !(usable(zoom.x) && usable(zoom.y))) return;
    this.zoom = zoom;
    this.dot.hidden = true;
    this.draw();
  }

  listen() {
    const {plot, band} = this;
    const place = event => {
      const corner = plot.getBoundingClientRect();
      return [event.clientX - corner.left, event.clientY - corner.top];
    };
    const span = event => place(event).map((end, i) => [this.start[i], end].sort((a, b) => a - b));
    plot.addEventListener('pointerdown', event => {
      this.start = event.button === 0 && this.inside(...place(event)) ? place(event) : null;
      if (this.start) plot.setPointerCapture(event.pointerId);
    });
    plot.addEventListener('pointermove', event => {
      if (this.start) {
        const [x, y] = span(event);
        Object.assign(band.style, {left: x[0] + 'px', top: y[0] + 'px', width: x[1] - x[0] + 'px', height: y[1] - y[0] + 'px'});
        band.hidden = false;
      } else if (this.inside(...place(event))) {
        this.hover(...place(event));
      }
    });
    plot.addEventListener('pointerup', event => {
      if (!this.start) return;
      const [x, y] = span(event);
      const [wide, tall] = [x[1] - x[0] > 6, y[1] - y[0] > 6];
      const [low, high] = [this.toValue(x[0], y[1]), this.toValue(x[1], y[0])];
      this.start = null;
      band.hidden = true;
      if (wide || tall) {
        this.zoomTo({x: wide ? [low[0], high[0]] : this.view.x, y: tall ? [low[1], high[1]] : this.view.y});
      } else {
        this.hover(...place(event));
        this.onPick(...this.at);
      }
    });
    plot.addEventListener('pointercancel', () => [this.start, band.hidden] = [null, true]);
    plot.addEventListener('pointerleave', () => [this.dot.hidden, this.readout.textContent] = [true, '']);
    plot.addEventListener('dblclick', () => this.zoomTo(null));
    plot.addEventListener('keydown', event => this.press(event));
  }

  press(event) {
    const [line, index] = this.cursor;
    const stride = event.shiftKey ? 10 : 1;
    const scale = factor => {
      this.point(line, index);
      const about = ([low, high], centre) => [centre - factor * (high - low) / 2, centre + factor * (high - low) / 2];
      this.zoomTo({x: about(this.view.x, this.at[0]), y: about(this.view.y, this.at[1])});
      this.point(line, index);
    };
    const action = {
      ArrowLeft: () => this.point(line, index - stride),
      ArrowRight: () => this.point(line, index + stride),
      ArrowDown: () => this.point(line - stride, index),
      ArrowUp: () => this.point(line + stride, index),
      Enter: () => this.at && this.onPick(...this.at),
      '+': () => scale(0.5),
      '=': () => scale(0.5),
      '-': () => scale(2),
      0: () => this.zoomTo(null),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}
