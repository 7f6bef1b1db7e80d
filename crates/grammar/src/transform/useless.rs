use kleene_automata::LimitExceeded;

use super::draft::Draft;
use crate::analysis::Shortest;

/// The unproductive symbols go first, because their going can make others unreachable.
pub(super) fn remove(draft: &mut Draft) -> Result<(), LimitExceeded> {
    let cfg = draft.snapshot();
    let shortest = Shortest::new(&cfg);
    for head in draft.nonterminals() {
        let kept = draft
            .bodies(head)
            .iter()
            .filter(|body| shortest.length_of(body).is_some())
            .cloned()
            .collect();
        draft.replace(head, kept, |draft| {
            let symbols = cfg
                .productions_of(head)
                .iter()
                .flat_map(|&production| cfg.uses(production))
                .map(|(_, used)| used);
            let barren: std::collections::BTreeSet<&str> = symbols
                .chain([head])
                .filter(|&used| !shortest.is_productive(used))
                .map(|used| draft.name(used))
                .collect();
            format!("no word derives from {}", barren.into_iter().collect::<Vec<_>>().join(" or "))
        })?;
    }
    for head in draft.nonterminals().filter(|&head| !shortest.is_useful(head)) {
        draft.replace(head, Vec::new(), |draft| format!("{} is unreachable", draft.name(head)))?;
    }
    Ok(())
}
