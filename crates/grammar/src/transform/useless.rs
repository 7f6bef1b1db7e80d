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
            let barren = draft.names_in_rule(&cfg, head, |used| !shortest.is_productive(used));
            format!("no word derives from {}", barren.join(" or "))
        })?;
    }
    for head in draft.nonterminals().filter(|&head| !shortest.is_useful(head)) {
        draft.replace(head, Vec::new(), |draft| format!("{} is unreachable", draft.name(head)))?;
    }
    Ok(())
}
