//! Notifications and the centers that deliver them.

mod center;
mod index;
mod notification;

pub use center::NSNotificationCenter;
pub use notification::NSNotification;
