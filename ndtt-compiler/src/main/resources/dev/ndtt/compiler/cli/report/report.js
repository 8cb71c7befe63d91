// Fills the page from its JSON. Users' text enters the document through textContent alone.

const report = JSON.parse(document.getElementById("contents").textContent);

/** A model's rescaled waits are near enough while no share of them is off by more than this. */
const SMALL_DISTANCE = 0.03;
const SMALL_CONFIDENCE_GAP = 0.1;

const byId = (id) => document.getElementById(id);
const orDash = (spell) => (value) => (value === null ? "–" : spell(value));
const count = (value) => value.toLocaleString("en-US");
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const nats = orDash((value) => value.toFixed(3));
const plain = orDash((value) => (value >= 1000 ? count(Math.round(value)) : value.toPrecision(3)));
const percent = orDash((value) =>
  value > 0 && value < 0.001 ? `${(100 * value).toPrecision(2)}%` : `${(100 * value).toFixed(1)}%`);

function add(parent, tag, text = "", className = "") {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text, className }));
}

function showScores({ headline }) {
  const card = (title, value, ...remarks) => {
    const box = add(byId("scores"), "div");
    add(box, "p", title);
    add(box, "strong", value);
    remarks.forEach((remark) => add(box, "p", remark));
  };
  const figure = (title, score, spell, beside) => {
    if (score !== null) {
      card(title, spell(score.value), beside, `95%: ${spell(score.low)} to ${spell(score.high)}`);
    }
  };
  card("Log-likelihood an event", nats(headline.logLikelihood), `constant rates: ${nats(headline.baseLogLikelihood)}`);
  figure("Error rate of the event", headline.errorRate, percent, `constant rates: ${percent(headline.baseErrorRate)}`);
  figure("RMSE of the time", headline.rmse, plain, `constant rates: ${plain(headline.baseRmse)}`);
  figure("Times in the 90% interval", headline.coverage, percent, "ideal: 90%");
}

function showFindings({ headline, rescaling, calibration }) {
  const find = (good, text) => add(byId("findings"), "li", text, good ? "good" : "bad");
  if (headline.logLikelihood !== null && headline.baseLogLikelihood !== null) {
    const gain = headline.logLikelihood - headline.baseLogLikelihood;
    find(gain > 0, `It is ${gain > 0 ? "better" : "worse"} than constant rates by ${nats(Math.abs(gain))} nats an event.`);
  }
  if (rescaling !== null && rescaling.p !== null) {
    const off = `off by at most ${percent(rescaling.distance)} in probability`;
    if (rescaling.p >= 0.05) {
      find(true, "The waits between events pass the time-rescaling test.");
    } else if (rescaling.distance <= SMALL_DISTANCE) {
      find(true, `The waits between events fail the time-rescaling test, but are close: ${off}.`);
    } else {
      find(false, `The waits between events fail the time-rescaling test: they are ${off}.`);
    }
  }
  const { confidence, accuracy } = calibration;
  const noise = 2 * Math.sqrt((confidence * (1 - confidence)) / headline.events);
  find(
    Math.abs(confidence - accuracy) <= Math.max(noise, SMALL_CONFIDENCE_GAP * Math.min(confidence, 1 - confidence)),
    `It gives its first guess ${percent(confidence)} on average, and is right ${percent(accuracy)} of the time.`,
  );
}

function showTraces({ traces, discrete }) {
  const [choice, position] = [byId("trace-sequence"), byId("trace-position")];
  traces.forEach((trace) => add(choice, "option", trace.sequence));
  byId("trace-title").textContent = discrete ? "Probabilities over time" : "Intensities over time";
  choice.onchange = () => {
    const trace = traces[choice.selectedIndex];
    const scrollTo = drawTrace(trace, discrete);
    const hidden = Math.max(0, trace.dots.length - DOTS_IN_VIEW);
    Object.assign(position, { max: hidden, value: 0, oninput: () => scrollTo(position.valueAsNumber) });
    byId("trace-scroll").hidden = hidden === 0;
    byId("trace-note").textContent = trace.dots.length === 0
      ? "This sequence has no scored row."
      : "Each dot is an event, at the height that its line had just before it; point at one for its name."
        + (trace.rowsLeft > 0 ? ` These are ${count(trace.dots.length)} rows; ${count(trace.rowsLeft)} more follow.` : "");
    scrollTo(0);
  };
  choice.onchange();
}

/** Draws a chart with its note, or else says why there is none. */
function showChart(id, data, draw, note) {
  byId(id).parentElement.hidden = !data;
  byId(`${id}-note`).textContent = note;
  if (data) {
    draw(data);
  }
}

function learningNote(epochs) {
  const kept = epochs.find((epoch) => epoch.kept);
  if (!kept) {
    return "The weights do not record how they were trained.";
  }
  return kept.dev === null
    ? "Training had no dev set, so this cannot show overfitting."
    : `The weights are those of epoch ${kept.number}, which did best on the dev set: ${nats(kept.dev)}, `
      + `against ${nats(kept.training)} in training.`;
}

function rescalingNote(rescaling) {
  if (rescaling === null) {
    return "Time is discrete, so there are no waits to test.";
  }
  const p = rescaling.p !== null && rescaling.p < 0.001 ? "<\u00a00.001" : `=\u00a0${nats(rescaling.p)}`;
  return "Each wait, measured in the events that the model expected during it. Points above the band "
    + `waited too long. Kolmogorov-Smirnov distance ${nats(rescaling.distance)}, p\u00a0${p}.`;
}

/** Each column is a title, a key, and for numbers how to spell them. */
function showTable(id, rows, columns) {
  const head = add(add(byId(id), "thead"), "tr");
  columns.forEach(([title, , spell]) => add(head, "th", title, spell ? "" : "text"));
  const body = add(byId(id), "tbody");
  for (const row of rows) {
    const cells = add(body, "tr");
    columns.forEach(([, key, spell]) => add(cells, "td", spell ? spell(row[key]) : row[key], spell ? "" : "text"));
  }
}

function showTables({ functors, commonest, surprises, discrete }) {
  const scores = [
    ["Events", "events", count],
    ["Log-likelihood an event", "logLikelihood", nats],
    ["Mean probability", "probability", percent],
    ["Ranked first", "first", percent],
    ["In the top five", "inTop", percent],
  ];
  showTable("functors", functors, [["Functor", "name"], ...scores]);
  showTable("commonest", commonest, [["Event", "name"], ...scores]);
  byId("commonest").closest("details").open = functors.length === 1;
  showTable("surprises", surprises, [
    ["Event", "event"],
    ["Log-likelihood", "logLikelihood", nats],
    ["Probability", "probability", percent],
    ...(discrete ? [] : [["Expected during the wait", "overdue", plain]]),
    ["Likeliest event", "likeliest"],
    ["Sequence", "sequence"],
    ["Time", "time"],
  ]);
  byId("surprises-note").textContent = discrete
    ? "These often show a rule that is missing, or a slip in the data."
    : "An event surprises by being an unlikely one, or by ending a wait in which many were expected.";
}

function showHeading({ program, log, logEvents, headline }) {
  document.title = byId("title").textContent = `${program} on ${log}`;
  const extent = `${counted(headline.events, "event")} in ${counted(headline.sequences, "sequence")}`;
  byId("subtitle").textContent = headline.events < logEvents
    ? `The first ${extent}. The log has ${count(logEvents)}, too many to predict; ndtt eval scores them all.`
    : extent;
}

showHeading(report);
showScores(report);
showFindings(report);
showTraces(report);
showChart("learning", report.epochs.length > 0 && report.epochs, drawLearning, learningNote(report.epochs));
showChart("rescaling", report.rescaling, drawRescaling, rescalingNote(report.rescaling));
drawCalibration(report.calibration);
showTables(report);
drawDiagram(report.diagram);
