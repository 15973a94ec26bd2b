//! How a construction reports its steps.

/// Receives the steps of a construction, in order.
pub trait Observer<Step> {
    /// Takes one step.
    fn observe(&mut self, step: Step);
}

/// Ignores every step, which compiles to the fast path.
impl<Step> Observer<Step> for () {
    #[inline(always)]
    fn observe(&mut self, _: Step) {}
}

/// Records every step.
impl<Step> Observer<Step> for Vec<Step> {
    fn observe(&mut self, step: Step) {
        self.push(step);
    }
}
