//! Quality-of-service classes.

/// How urgent work is. It orders the jobs that wait for a worker, and leaves thread priorities alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Qos {
    UserInteractive,
    UserInitiated,
    #[default]
    Default,
    Utility,
    Background,
}

impl Qos {
    pub(crate) const COUNT: usize = 5;
    const ALL: [Qos; Qos::COUNT] =
        [Qos::UserInteractive, Qos::UserInitiated, Qos::Default, Qos::Utility, Qos::Background];

    /// The value of `qos_class_t`.
    pub fn class(self) -> u32 {
        match self {
            Qos::UserInteractive => 0x21,
            Qos::UserInitiated => 0x19,
            Qos::Default => 0x15,
            Qos::Utility => 0x11,
            Qos::Background => 0x09,
        }
    }

    /// From a `qos_class_t` or an `NSQualityOfService`, which share their values.
    pub fn from_class(class: isize) -> Option<Qos> {
        Qos::ALL.into_iter().find(|qos| qos.class() as isize == class)
    }
}
