//! Strings, and what reads them: character sets, scanners, regular expressions and attributed strings.

mod attributed;
mod bounds;
mod buffer;
mod cf;
mod charset;
mod describing;
pub mod encoding;
mod format;
mod locale;
mod log;
mod raw;
mod regex;
mod scanner;
mod storage;
mod string;
mod unicode;
mod view;

pub use self::attributed::{NSAttributedString, NSMutableAttributedString};
pub use self::buffer::TextBuffer;
pub use self::charset::{Membership, NSCharacterSet, NSMutableCharacterSet};
pub use self::describing::{Described, describe};
pub use self::encoding::{Encoding, decode, decode_file};
pub use self::format::{format, localize_number};
pub use self::log::log;
pub use self::regex::{NSRegularExpression, NSTextCheckingResult};
pub use self::scanner::NSScanner;
pub use self::storage::constant::{Literal, StringConstant};
pub use self::storage::{Contents, hash_str};
pub use self::string::{NSMutableString, NSString, home_directory, percent_decode, percent_encode};
pub use self::view::{Ascii, Text};
