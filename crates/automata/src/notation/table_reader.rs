//! Reads transition tables as books print them: `->` marks the start state and `*` the accepting
//! ones, and a cell holds a state, a set of states, or a dash.

use super::builder::Builder;
use super::fields::{fields, inside_braces, items, split, state_name, symbols};
use super::spelling::ARROWS;
use crate::support::{Line, counted, lines};
use crate::{Diagnostic, Nfa, Reading, StateId};

const NO_STATE: &[&str] = &["", "-", "–", "—", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "_", "--"];
const BARS: [char; 2] = ['|', '│'];
/// The lines above the heading that may be a title.
const MOST_TITLE_LINES: usize = 3;

struct Row<'t> {
    line: Line<'t>,
    starts: bool,
    accepts: bool,
    name: Line<'t>,
    cells: Vec<Line<'t>>,
}

fn content(text: &str) -> impl Iterator<Item = Line<'_>> {
    let is_rule = |text: &str| {
        ["---", "===", "───"].iter().any(|run| text.contains(run))
            && !text.contains(char::is_alphanumeric)
    };
    lines(text).filter(move |line| !line.text.starts_with('#') && !is_rule(line.text))
}

/// Whether a text has a heading, and under it a row marked as the start.
pub fn looks_like_table(text: &str) -> bool {
    let has_arrow = |line: Line<'_>| {
        fields(line).iter().any(|field| {
            ["->", "→", "::="]
                .iter()
                .any(|arrow| field.text.contains(arrow) && !field.text.contains('"'))
        })
    };
    let mut lines = content(text);
    let marked = |line: Line<'_>| {
        Row::read(line).is_some_and(|row| {
            (row.starts || row.accepts)
                && !row.cells.is_empty()
                && row.name.text.contains(|c: char| c.is_alphanumeric() || c == '"')
        })
    };
    lines.next().is_some_and(|first| !has_arrow(first))
        && content(text).all(|line| {
            Row::read(line).is_none_or(|row| !row.cells.iter().any(|&cell| has_arrow(cell)))
        })
        && lines.any(marked)
}

/// Between bars a cell may be empty or hold spaces. A bar after the state alone is only a ruling.
fn cells(line: Line<'_>) -> Vec<Line<'_>> {
    let inner = line.part(
        line.text
            .strip_prefix(BARS)
            .map_or(line.text, |rest| rest.strip_suffix(BARS).unwrap_or(rest)),
    );
    let pieces = split(inner, |c| BARS.contains(&c));
    if pieces.len() > 2 || line.text.starts_with(BARS) {
        return pieces.into_iter().map(Line::trim).collect();
    }
    pieces.into_iter().flat_map(fields).take_while(|field| !field.text.starts_with('#')).collect()
}

impl<'t> Row<'t> {
    fn read(line: Line<'t>) -> Option<Self> {
        let mut cells = cells(line).into_iter();
        let (mut starts, mut accepts, mut name) = (false, false, cells.next()?);
        loop {
            if let Some(rest) =
                ARROWS.iter().chain(&[">"]).find_map(|arrow| name.text.strip_prefix(arrow))
            {
                (starts, name) = (true, name.part(rest.trim()));
            } else if let Some(rest) =
                name.text.strip_prefix(['*', '∗']).or_else(|| name.text.strip_suffix('*'))
            {
                (accepts, name) = (true, name.part(rest.trim()));
            } else if name.text.is_empty() {
                name = cells.next()?;
            } else {
                return Some(Self { line, starts, accepts, name, cells: cells.collect() });
            }
        }
    }
}

/// Reads a transition table.
pub fn read_table(text: &str) -> Result<Reading<Nfa>, Diagnostic> {
    let lines: Vec<Line<'_>> = content(text).collect();
    let mut first_error = None;
    for titles in 0..lines.len().min(MOST_TITLE_LINES + 1) {
        if titles > 0 && Row::read(lines[titles]).is_some_and(|row| row.starts || row.accepts) {
            break;
        }
        match read_under(lines[titles], &lines[titles + 1..]) {
            Ok(mut reading) => {
                reading.remarks.extend(lines[..titles].iter().map(|line| {
                    Diagnostic::note("this line was taken for a title").at(line.span())
                }));
                return Ok(reading);
            }
            Err(error) => _ = first_error.get_or_insert(error),
        }
        // A row with states in its cells is no heading, and its error must not be hidden.
        let names: foldhash::HashSet<&str> =
            lines.iter().filter_map(|&line| Some(Row::read(line)?.name.text)).collect();
        if lines.get(titles + 1).and_then(|&line| Row::read(line)).is_some_and(|row| {
            row.cells.iter().any(|cell| names.contains(cell.text) || cell.text.starts_with('{'))
        }) {
            break;
        }
    }
    Err(first_error.unwrap_or_else(|| Diagnostic::error("this table is empty")))
}

fn read_under(heading: Line<'_>, lines: &[Line<'_>]) -> Result<Reading<Nfa>, Diagnostic> {
    let no_state = |line: Line<'_>| Diagnostic::error("this row names no state").at(line.span());
    let mut rows: Vec<Row<'_>> = lines
        .iter()
        .map(|&line| Row::read(line).ok_or_else(|| no_state(line)))
        .collect::<Result<_, _>>()?;
    let mut columns = cells(heading);
    if columns.last().is_some_and(|last| ["Stands for", "Token"].contains(&last.text)) {
        columns.pop();
        rows.iter_mut().for_each(|row| _ = row.cells.pop());
    }
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let corner = columns.iter().take_while(|column| column.text.is_empty()).count();
    // The heading may or may not have a cell above the states.
    columns.drain(..corner + usize::from(columns.len() == corner + width + 1));

    let mut builder = Builder::new();
    for row in &rows {
        if row.cells.len() != columns.len() {
            let message = format!(
                "this row has {}, but the heading has {}",
                counted(row.cells.len(), "cell"),
                counted(columns.len(), "symbol")
            );
            return Err(Diagnostic::error(message)
                .at(row.line.span())
                .help("write `-` where there is no transition".to_owned()));
        }
        if builder.known_state(&state_name(row.name)).is_some() {
            return Err(Diagnostic::error(format!("the state `{}` has two rows", row.name.text))
                .at(row.name.span()));
        }
        builder.declare_state(&state_name(row.name));
    }
    builder.close_states();
    let labels = columns
        .iter()
        .map(|&column| items(column).into_iter().map(symbols).collect::<Result<Vec<_>, _>>());
    let labels: Vec<Vec<_>> = labels.collect::<Result<_, _>>()?;
    labels.iter().flatten().flatten().for_each(|set| builder.nfa.declare_symbols(set));
    for (row, from) in rows.iter().zip(builder.nfa.states()) {
        if row.starts {
            builder.add_start(from);
        }
        if row.accepts {
            builder.nfa.set_accepting(from);
        }
        for (&cell, sets) in row.cells.iter().zip(&labels) {
            for to in targets(&mut builder, cell)? {
                sets.iter()
                    .try_for_each(|on| builder.transition(from, on.as_ref(), to, cell.span()))?;
            }
        }
    }
    builder.finish("put `->` before its row")
}

fn targets(builder: &mut Builder, cell: Line<'_>) -> Result<Vec<StateId>, Diagnostic> {
    let known = builder
        .known_state(&state_name(cell))
        .or_else(|| builder.known_state(&cell.text.replace(' ', "")));
    match known {
        Some(state) if cell.text != "-" => Ok(vec![state]),
        _ if NO_STATE.contains(&cell.text) => Ok(Vec::new()),
        _ => {
            let members = items(inside_braces(cell).unwrap_or(cell)).into_iter().flat_map(fields);
            members.map(|member| builder.state(&state_name(member), member.span())).collect()
        }
    }
}
