//! The ways to cut a course file into lists and transitions.

use super::records::{self, has_arrow};
use super::{List, ListRole, Outline, names_transitions, role_named};
use crate::support::{Line, lines, list_readings, split_label, split_list};

const MOST_LISTS: usize = 4;
const MOST_CUTS: usize = 3000;
const MOST_OUTLINES: usize = 300;

fn is_comment(line: Line<'_>) -> bool {
    let words = line.text.strip_prefix('#').or_else(|| line.text.strip_prefix("//"));
    words.is_some_and(|words| {
        words.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 1)
            || words.trim_matches('#').is_empty() && line.text.len() > 1
    })
}

pub(super) fn outlines(text: &str) -> Vec<Outline> {
    let mut all: Vec<Line<'_>> = lines(text).collect();
    if let Some(outline) = labelled(&all) {
        return vec![outline];
    }
    all.retain(|&line| !is_comment(line));
    let mut outlines = Vec::new();
    for titles in 0..all.len().min(2) {
        let title = all[..titles].first();
        // A title reads like words; a list of states that fits no role must not pass for one.
        if title.is_some_and(|title| {
            title.words().all(|word| word.text.len() < 4 || word.text.contains([',', ';']))
        }) {
            break;
        }
        let body = match all[titles..] {
            [only] => only
                .text
                .split(';')
                .map(|part| only.part(part.trim()))
                .filter(|part| !part.text.is_empty())
                .collect(),
            _ => all[titles..].to_vec(),
        };
        let first = outlines.len();
        unlabelled(&body, &mut outlines);
        outlines[first..]
            .iter_mut()
            .for_each(|outline| outline.title = title.map(|line| line.span()));
    }
    outlines
}

/// Lists and counts that have been read so far, and the next line.
#[derive(Clone, Default)]
struct Cut {
    lists: Vec<List>,
    counts: Vec<usize>,
    next: usize,
}

/// Every way to read lists from `start` on, stopping anywhere.
fn cuts(lines: &[Line<'_>], start: Cut) -> Vec<Cut> {
    let mut cuts = vec![start];
    let (mut done, mut held) = (0, 0);
    while let Some(cut) =
        cuts.get(done).filter(|_| cuts.len() < MOST_CUTS && held < super::MAX_BYTES).cloned()
    {
        done += 1;
        let Some(&line) = lines.get(cut.next).filter(|&&line| !has_arrow(line)) else { continue };
        held += line.text.len() + cut.lists.iter().map(|list| list.members.len()).sum::<usize>();
        for reading in
            list_readings(&lines[cut.next..]).into_iter().filter(|_| cut.lists.len() < MOST_LISTS)
        {
            let lists = [&cut.lists[..], &[List { members: reading.members, role: None }]].concat();
            cuts.push(Cut { lists, counts: cut.counts.clone(), next: cut.next + reading.lines });
        }
        let numbers: Option<Vec<usize>> = line.words().map(|word| word.text.parse().ok()).collect();
        if let Some(numbers) = numbers
            .filter(|numbers| numbers.len() == 1 || (cut.next == 0 && numbers.len() <= 4))
            .filter(|_| cut.counts.len() < 4)
        {
            cuts.push(Cut {
                counts: [&cut.counts[..], &numbers].concat(),
                next: cut.next + 1,
                ..cut
            });
        }
    }
    cuts
}

fn unlabelled(lines: &[Line<'_>], outlines: &mut Vec<Outline>) {
    let mut read = 0;
    let could_be_record: Vec<bool> =
        lines.iter().map(|&line| records::could_be_record(line)).collect();
    for head in cuts(lines, Cut::default()) {
        let run = could_be_record[head.next..].iter().take_while(|&&could| could).count();
        // The last lines of the run may be lists too.
        for end in (head.next + run.saturating_sub(MOST_LISTS).max(1)..=head.next + run).rev() {
            for whole in cuts(lines, Cut { next: end, ..head.clone() })
                .into_iter()
                .filter(|cut| cut.next == lines.len() && cut.lists.len() > 1)
            {
                read += lines[head.next..end].iter().map(|line| line.text.len()).sum::<usize>();
                if outlines.len() == MOST_OUTLINES || read > 4 * super::MAX_BYTES {
                    return;
                }
                let (records, order) = records::read(&lines[head.next..end], &whole.lists);
                outlines.push(Outline {
                    lists: whole.lists,
                    records,
                    order,
                    counts: whole.counts,
                    title: None,
                });
            }
        }
    }
}

/// The file as sections, if it labels them.
fn labelled(all: &[Line<'_>]) -> Option<Outline> {
    let is_known = |label: &str| role_named(label).is_some() || names_transitions(label);
    let label_of = |line| {
        let (label, rest) = split_label(line)?;
        let is_call = line.text.starts_with('(') && label.len() < 5;
        let is_short =
            label.chars().count() <= 2 && line.text.contains([':', '=']) && !is_comment(line);
        ((is_known(&label) && !is_call && (label.len() < 24 || !is_comment(line))) || is_short)
            .then_some((label, rest))
    };
    let labels: Vec<Option<(String, Line<'_>)>> = all.iter().map(|&line| label_of(line)).collect();
    let mut uses: foldhash::HashMap<&str, usize> = Default::default();
    labels.iter().flatten().for_each(|(label, _)| *uses.entry(label).or_default() += 1);

    let mut sections: Vec<(Option<ListRole>, Vec<Line<'_>>)> = Vec::new();
    let (mut moves, mut title) = (Vec::new(), None);
    let (mut in_list, mut is_open, mut labels_seen) = (false, false, 0);
    for (&line, label) in all.iter().zip(&labels) {
        // `q0: a -> q1` is a transition, and `start` may be a state.
        let label = label.as_ref().filter(|(label, rest)| {
            uses[label.as_str()] <= 1 + usize::from(label.len() == 1)
                && (names_transitions(label)
                    || !has_arrow(*rest)
                    || rest.text.starts_with(['(', '{', '[']))
        });
        match label {
            Some((label, rest)) => {
                labels_seen += 1;
                let is_moves = names_transitions(label)
                    || (!is_known(label) && records::looks_like_several(*rest));
                let content = Vec::from_iter(
                    Some(*rest).filter(|rest| rest.text.contains(|c| !"{[( ".contains(c))),
                );
                (in_list, is_open) =
                    (!is_moves && content.is_empty(), content.is_empty() && !rest.text.is_empty());
                if is_moves {
                    moves.extend(content)
                } else {
                    sections.push((role_named(label), content))
                }
            }
            None if is_comment(line)
                || line.text.chars().all(|c| "{}[](),; ".contains(c)) && (!in_list || is_open) => {}
            None if in_list => sections.last_mut()?.1.push(line),
            None if labels_seen == 0 && title.is_none() && !has_arrow(line) => {
                title = Some(line.span())
            }
            None => moves.push(line),
        }
    }
    // A short label with lines of transitions under it.
    if let Some(at) = sections.iter().rposition(|(role, lines)| {
        role.is_none()
            && moves.is_empty()
            && !lines.is_empty()
            && lines.iter().all(|&line| records::could_be_record(line))
    }) {
        moves = sections.remove(at).1;
    }
    sections.retain(|(role, lines)| role.is_some() || !lines.is_empty());
    let members = |lines: &[Line<'_>]| lines.iter().flat_map(|&line| split_list(line)).collect();
    let lists: Vec<List> = sections
        .iter()
        .map(|(role, lines)| List { members: members(lines), role: *role })
        .collect();
    (2..=MOST_LISTS).contains(&lists.len()).then(|| {
        let (records, order) = records::read(&moves, &lists);
        Outline { lists, records, order, counts: Vec::new(), title }
    })
}
