//! The ways to cut a course file into lists and rules.

use kleene_automata::support::{Line, lines, list_readings, split_label, split_list};

use super::{List, ListRole, Outline};
use crate::notation::arrows::ARROWS;

/// Where symbols are declared, these are arrows too.
const IMPROVISED_ARROWS: &[&str] = &["=", ":", "-", "~", "#", ">", "@"];
const MOST_LISTS: usize = 3;

fn names_rules(label: &str) -> bool {
    label == "p" || ["production", "rules", "productii"].iter().any(|part| label.contains(part))
}

/// The arrow right after the one name that a line starts with.
fn leading_arrow(line: Line<'_>) -> Option<&'static str> {
    let name_end = match line.text.starts_with('<') {
        true => line.text.find('>')? + 1,
        false => line
            .text
            .find(|c: char| !c.is_alphanumeric() && !"_'’′".contains(c))
            .filter(|&end| end > 0)?,
    };
    let mut rest = &line.text[name_end..];
    // A hyphen inside a name is not the arrow `-`, if a better one follows.
    while rest.starts_with('-')
        && rest[1..].starts_with(char::is_alphanumeric)
        && ARROWS.iter().any(|arrow| rest.contains(arrow))
    {
        rest = rest[1..].trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    }
    ARROWS
        .iter()
        .chain(IMPROVISED_ARROWS)
        .copied()
        .find(|arrow| rest.trim_start().starts_with(arrow))
}

pub(super) fn outlines(text: &str) -> Vec<Outline<'_>> {
    let is_comment = |line: &Line<'_>| {
        ["#", "//"].iter().any(|mark| {
            line.text.strip_prefix(mark).is_some_and(|rest| {
                rest.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2)
            })
        })
    };
    let all: Vec<Line<'_>> = lines(text).filter(|line| !is_comment(line)).collect();
    if let Some(start) = all.iter().position(|line| line.text == ".CFG") {
        let is_section = |line: &Line<'_>| {
            line.text.starts_with('.')
                && line.text[1..].chars().all(|c| c.is_ascii_uppercase())
                && line.text.len() > 1
        };
        let rules: Vec<_> = all[start + 1..]
            .iter()
            .take_while(|line| !is_section(line))
            .map(|&line| arrowless(line))
            .collect();
        return Vec::from_iter((!rules.is_empty()).then_some(Outline {
            lists: Vec::new(),
            rules,
            title: None,
            has_arrows: false,
        }));
    }
    if all
        .iter()
        .any(|line| line.text.starts_with('%') && line.text[1..].starts_with(char::is_alphabetic))
    {
        return Vec::new();
    }
    // Only an automaton has final states, even if it writes its transitions as rules.
    let lists_finals = |&line: &Line<'_>| {
        split_label(line).is_some_and(|(label, rest)| {
            label.starts_with("finalstate")
                || (label == "f" && rest.text.starts_with('{') && !rest.text.contains('"'))
        })
    };
    if all.iter().any(lists_finals) {
        return Vec::new();
    }
    let mut outlines = Vec::new();
    for titles in 0..all.len().min(2) {
        let (first, body) = (outlines.len(), &all[titles..]);
        if titles == 1
            && (leading_arrow(all[0]).is_some_and(|arrow| ARROWS.contains(&arrow))
                || all[0].words().all(|word| word.text.len() < 4))
        {
            break;
        }
        outlines.extend(labelled(body));
        unlabelled(body, &mut outlines);
        outlines[first..]
            .iter_mut()
            .for_each(|outline| outline.title = all[..titles].first().copied());
    }
    outlines.retain(|outline| {
        !outline.lists.is_empty() && outline.rules.first().is_some_and(|rule| rule.0.is_some())
    });
    outlines
}

fn arrowless(line: Line<'_>) -> (Option<Line<'_>>, Line<'_>) {
    let head = line.words().next().unwrap_or(line);
    (Some(head), line.from(head.text.len()).trim())
}

/// The first rule may have several symbols on its left, and then the next one tells the arrow.
fn arrow_of(lines: &[Line<'_>]) -> Option<&'static str> {
    let first = *lines.first()?;
    leading_arrow(first).or_else(|| {
        lines
            .iter()
            .take(5)
            .find_map(|&line| leading_arrow(line))
            .filter(|arrow| ARROWS.contains(arrow) && first.text.contains(arrow))
    })
}

/// The rules of some lines, if they all have one arrow or continue a line that has.
fn rules<'t>(lines: &[Line<'t>]) -> Option<Vec<(Option<Line<'t>>, Line<'t>)>> {
    let arrow = arrow_of(lines)?;
    let mut rules: Vec<(Option<Line<'t>>, Line<'t>)> = Vec::new();
    for &line in lines {
        if line.text.starts_with('|')
            || rules
                .last()
                .is_some_and(|rule| rule.1.text.ends_with('|') && leading_arrow(line).is_none())
        {
            rules.push((None, line));
            continue;
        }
        let own = leading_arrow(line)
            .filter(|own| ARROWS.contains(own) && ARROWS.contains(&arrow))
            .unwrap_or(arrow);
        let (lhs, mut rhs) = line.text.split_once(own).filter(|(lhs, _)| !lhs.trim().is_empty())?;
        let mut lhs = lhs.trim();
        while let Some((body, name, rest)) = next_rule_on_line(rhs, own) {
            rules.push((Some(line.part(lhs)), line.part(body)));
            (lhs, rhs) = (name, rest);
        }
        rules.push((Some(line.part(lhs)), line.part(rhs.trim())));
    }
    // `S -> a A,` on every line but the last is a list of rules.
    let ends_in_comma = rules.iter().filter(|rule| rule.1.text.ends_with(',')).count();
    if rules.len() > 2 && ends_in_comma + 1 >= rules.len() {
        rules.iter_mut().for_each(|rule| rule.1 = rule.1.part(rule.1.text.trim_end_matches(',')));
    }
    Some(rules)
}

/// Cuts `a A ~ A -> b` into `a A`, `A` and ` b`.
fn next_rule_on_line<'t>(rhs: &'t str, arrow: &str) -> Option<(&'t str, &'t str, &'t str)> {
    let (before, rest) = rhs.split_once(arrow).filter(|_| ARROWS.contains(&arrow))?;
    let body =
        before.trim_end().trim_end_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
    let name = &before.trim_end()[body.len()..];
    let body = body.trim_end().strip_suffix([',', ';', '~', '&', '$'])?;
    (!name.is_empty()).then_some((body.trim(), name, rest))
}

fn unlabelled<'t>(lines: &[Line<'t>], outlines: &mut Vec<Outline<'t>>) {
    for (head, start) in lists_from(lines, 0, Vec::new()) {
        // The rules may have their count before them too.
        let count = lines.get(start).and_then(|line| line.text.parse::<usize>().ok());
        let start = start + usize::from(count.is_some());
        let ends = count.map_or(lines.len().saturating_sub(MOST_LISTS)..=lines.len(), |count| {
            start.saturating_add(count)..=start.saturating_add(count)
        });
        for end in ends.filter(|&end| start < end && end <= lines.len()) {
            let tails = lists_from(lines, end, head.clone())
                .into_iter()
                .filter(|(_, next)| *next == lines.len());
            let has_arrows = arrow_of(&lines[start..end])
                .is_some_and(|arrow| count.is_none() || ARROWS.contains(&arrow));
            let read = || {
                if has_arrows {
                    rules(&lines[start..end])
                } else {
                    Some(lines[start..end].iter().map(|&line| arrowless(line)).collect())
                        .filter(|_| count.is_some())
                }
            };
            outlines.extend(tails.filter(|(lists, _)| !lists.is_empty()).filter_map(
                |(lists, _)| Some(Outline { lists, rules: read()?, title: None, has_arrows }),
            ));
        }
    }
}

/// A list of terminals may have an arrow in it, but not after just a few names.
fn is_rule(line: Line<'_>) -> bool {
    let is_left_side = |lhs: &str| {
        (1..=4).contains(&lhs.split_whitespace().count())
            && lhs.chars().all(|c| c.is_alphanumeric() || c.is_whitespace() || "_'’′".contains(c))
    };
    let has_arrow = leading_arrow(line).is_some_and(|arrow| ARROWS.contains(&arrow))
        || ["->", "→", "::="]
            .iter()
            .any(|arrow| line.text.split_once(arrow).is_some_and(|(lhs, _)| is_left_side(lhs)));
    line.text.starts_with('|') || (has_arrow && line.words().count() < 25)
}

/// Every way to read lists from a line on, with the line that each stops at.
fn lists_from(lines: &[Line<'_>], start: usize, before: Vec<List>) -> Vec<(Vec<List>, usize)> {
    let mut cuts = vec![(before, start)];
    let mut done = 0;
    while let Some((lists, next)) = cuts.get(done).cloned() {
        done += 1;
        if lists.len() < MOST_LISTS && !lines.get(next).is_some_and(|&line| is_rule(line)) {
            let longer = |reading: kleene_automata::support::ListReading| {
                (
                    [&lists[..], &[List { members: reading.members, role: None }]].concat(),
                    next + reading.lines,
                )
            };
            cuts.extend(list_readings(&lines[next..]).into_iter().map(longer));
        }
    }
    cuts
}

/// `N = …`, `terminals: …`. A one-letter label counts only if the rules have another arrow.
fn labelled<'t>(all: &[Line<'t>]) -> Option<Outline<'t>> {
    let (mut lists, mut rule_lines): (Vec<List>, Vec<Line<'t>>) = (Vec::new(), Vec::new());
    let (mut in_list, mut has_short_label) = (false, false);
    for &line in all {
        let is_short = |label: &str| {
            label.chars().count() <= 2 && lists.len() < MOST_LISTS && line.text.contains(['=', ':'])
        };
        match split_label(line).filter(|(label, _)| {
            names_rules(label) || ListRole::named(label).is_some() || is_short(label)
        }) {
            Some((label, rest)) if names_rules(&label) => {
                let inner = rest
                    .text
                    .strip_prefix(['{', '['])
                    .map_or(rest.text, |inner| inner.strip_suffix(['}', ']']).unwrap_or(inner));
                rule_lines
                    .extend(Some(rest.part(inner.trim())).filter(|rule| !rule.text.is_empty()));
                in_list = false;
            }
            Some((label, rest)) => {
                has_short_label |= ListRole::named(&label).is_none();
                in_list = rest.text.is_empty();
                lists.push(List { members: split_list(rest), role: ListRole::named(&label) });
            }
            None if in_list && leading_arrow(line).is_none_or(|arrow| !ARROWS.contains(&arrow)) => {
                lists.last_mut()?.members.extend(split_list(line))
            }
            None if ["{", "}", "[", "]"].contains(&line.text) => {}
            None => {
                rule_lines.push(line);
                in_list = false;
            }
        }
    }
    let is_label_like =
        leading_arrow(*rule_lines.first()?).is_some_and(|arrow| ["=", ":"].contains(&arrow));
    (lists.len() <= MOST_LISTS && !(is_label_like && (has_short_label || lists.len() < 2)))
        .then_some(Outline { lists, rules: rules(&rule_lines)?, title: None, has_arrows: true })
}
