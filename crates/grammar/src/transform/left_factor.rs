use std::collections::VecDeque;

use kleene_automata::LimitExceeded;

use super::draft::{Body, Draft};

/// Alternatives that start alike become their longest common prefix and a new nonterminal for the rest.
pub(super) fn factor(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let mut queue: VecDeque<_> = draft.nonterminals().collect();
    while let Some(head) = queue.pop_front() {
        let mut groups: Vec<Vec<Body>> = Vec::new();
        let (mut group_of, mut distinct) =
            (foldhash::HashMap::default(), foldhash::HashSet::default());
        for body in draft.bodies(head).iter().filter(|&body| distinct.insert(body)) {
            let group = *group_of.entry(body.first()).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(body.clone());
        }
        let (mut bodies, mut rests, mut prefixes) = (Vec::new(), Vec::new(), Vec::new());
        for mut group in groups {
            if group.len() == 1 {
                bodies.append(&mut group);
                continue;
            }
            let shared = (0..group[0].len())
                .take_while(|&at| group.iter().all(|body| body.get(at) == group[0].get(at)))
                .count();
            let rest = draft.add_primed(head);
            prefixes.push(group[0][..shared].to_vec());
            bodies.push([&group[0][..shared], &[rest.into()]].concat());
            rests.push((rest, group.iter().map(|body| body[shared..].to_vec()).collect()));
        }
        draft.replace(head, bodies, |draft| {
            match prefixes.iter().map(|prefix| draft.describe(prefix)).collect::<Vec<_>>() {
                prefixes if prefixes.is_empty() => "a production is written twice".to_owned(),
                prefixes => format!("common prefix: {}", prefixes.join("; ")),
            }
        })?;
        for ((rest, endings), prefix) in rests.into_iter().zip(&prefixes) {
            draft.replace(rest, endings, |draft| {
                format!("what comes after {}", draft.describe(prefix))
            })?;
            queue.push_back(rest);
        }
    }
    Ok(())
}
