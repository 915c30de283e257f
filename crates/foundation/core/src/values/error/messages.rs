//! What an error says when its user info has no description.

use std::ffi::CStr;

use super::code::*;

pub const FOLDER: &str = "Folder";
pub const REMOVE: &str = "Remove";

/// The system's text for an `errno` value.
pub fn posix(code: isize) -> Option<String> {
    let mut buffer = [0u8; 128];
    // SAFETY: the buffer has the stated size.
    let status = unsafe { libc::strerror_r(code.try_into().ok()?, buffer.as_mut_ptr().cast(), buffer.len()) };
    Some(CStr::from_bytes_until_nul(&buffer).ok().filter(|_| status == 0)?.to_string_lossy().into_owned())
}

/// Why an operation failed: as the end of a sentence, and standing alone.
fn cause(code: isize) -> Option<(&'static str, &'static str)> {
    Some(match code {
        FILE_NO_SUCH_FILE | FILE_READ_NO_SUCH_FILE => ("there is no such file", "The file doesn’t exist."),
        FILE_READ_NO_PERMISSION => ("you don’t have permission to view it", "You don’t have permission."),
        FILE_WRITE_NO_PERMISSION => ("you don’t have permission", "You don’t have permission."),
        FILE_READ_INVALID_FILE_NAME | FILE_WRITE_INVALID_FILE_NAME => {
            ("the file name is invalid", "The file name is invalid.")
        }
        FILE_READ_CORRUPT_FILE => ("it isn’t in the correct format", "The file isn’t in the correct format."),
        FILE_READ_INAPPLICABLE_STRING_ENCODING | FILE_WRITE_INAPPLICABLE_STRING_ENCODING => {
            ("the text encoding isn’t applicable", "The specified text encoding isn’t applicable.")
        }
        FILE_READ_UNSUPPORTED_SCHEME | FILE_WRITE_UNSUPPORTED_SCHEME => {
            ("the specified URL type isn’t supported", "The specified URL type isn’t supported.")
        }
        FILE_READ_TOO_LARGE => ("it is too large", "The file is too large."),
        FILE_READ_UNKNOWN_STRING_ENCODING => (
            "the text encoding of its contents can’t be determined",
            "The text encoding of the contents couldn’t be determined.",
        ),
        FILE_WRITE_FILE_EXISTS => {
            ("a file with the same name already exists", "A file with the same name already exists.")
        }
        FILE_WRITE_OUT_OF_SPACE => ("there isn’t enough space", "There isn’t enough space."),
        FILE_WRITE_VOLUME_READ_ONLY => ("the volume is read only", "The volume is read only."),
        PROPERTY_LIST_READ_CORRUPT | PROPERTY_LIST_WRITE_INVALID | CODER_READ_CORRUPT | CODER_INVALID_VALUE => {
            ("it isn’t in the correct format", "The data is not in the correct format.")
        }
        CODER_VALUE_NOT_FOUND => ("it is missing", "The data is missing."),
        _ => return None,
    })
}

pub fn cocoa_reason(code: isize) -> Option<String> {
    cause(code).map(|(_, sentence)| sentence.to_owned())
}

pub fn cocoa_description(code: isize, path: Option<&str>, variant: Option<&str>) -> Option<String> {
    let name = path.and_then(|path| path.rsplit('/').find(|name| !name.is_empty()));
    let file = match (name, variant) {
        (None, _) => "The file".to_owned(),
        (Some(name), Some(REMOVE)) => format!("“{name}”"),
        (Some(name), _) => format!("The file “{name}”"),
    };
    let failure = match code {
        FILE_NO_SUCH_FILE if variant == Some(REMOVE) => return Some(format!("{file} couldn’t be removed.")),
        FILE_WRITE_UNKNOWN..KEY_VALUE_VALIDATION if variant == Some(REMOVE) => format!("{file} couldn’t be removed"),
        FILE_READ_NO_SUCH_FILE if let (Some(name), Some(FOLDER)) = (name, variant) => {
            return Some(format!("The folder “{name}” doesn’t exist."));
        }
        FILE_NO_SUCH_FILE => return Some(format!("{file} doesn’t exist.")),
        FILE_LOCKING => format!("{file} couldn’t be locked"),
        FILE_READ_UNKNOWN..FILE_WRITE_UNKNOWN => format!("{file} couldn’t be opened"),
        FILE_WRITE_UNKNOWN..KEY_VALUE_VALIDATION => format!("{file} couldn’t be saved"),
        KEY_VALUE_VALIDATION | FORMATTING => "The value is invalid".into(),
        USER_CANCELLED => "The operation was cancelled".into(),
        FEATURE_UNSUPPORTED => {
            "The requested operation couldn’t be completed because the feature is not supported".into()
        }
        EXECUTABLE_NOT_LOADABLE..=EXECUTABLE_LINK => "The bundle couldn’t be loaded".into(),
        PROPERTY_LIST_READ_CORRUPT..=PROPERTY_LIST_READ_STREAM | CODER_READ_CORRUPT | CODER_VALUE_NOT_FOUND => {
            "The data couldn’t be read".into()
        }
        PROPERTY_LIST_WRITE_STREAM | PROPERTY_LIST_WRITE_INVALID | CODER_INVALID_VALUE => {
            "The data couldn’t be written".into()
        }
        _ => return None,
    };
    Some(cause(code).map_or_else(|| format!("{failure}."), |(clause, _)| format!("{failure} because {clause}.")))
}
