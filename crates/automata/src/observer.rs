/// Receives the steps of an algorithm, from the code that computes the answer.
///
/// Pass `&mut ()` to ignore them, which costs nothing because no step is ever built, or a
/// `&mut Vec<_>` to collect them.
pub trait Observer<Step> {
    /// Offers one step. Call `step` to have it built.
    fn observe(&mut self, step: impl FnOnce() -> Step);
}

impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn observe(&mut self, _: impl FnOnce() -> Step) {}
}

impl<Step> Observer<Step> for Vec<Step> {
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        self.push(step());
    }
}

impl<Step, Inner: Observer<Step>> Observer<Step> for Option<Inner> {
    #[inline]
    fn observe(&mut self, step: impl FnOnce() -> Step) {
        if let Some(inner) = self {
            inner.observe(step);
        }
    }
}
