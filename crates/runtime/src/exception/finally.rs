//! Clean-up that an exception cannot skip.

/// Runs a closure when a scope ends, whether by returning or by an exception.
pub struct Finally<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for Finally<F> {
    #[inline]
    fn drop(&mut self) {
        (self.0)();
    }
}
