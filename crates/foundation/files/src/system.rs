//! Safe forms of the C library's calls that `std` lacks.

use std::ffi::{CStr, CString, OsStr, c_char, c_int, c_void};
use std::fs::rename;
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub fn c_path(path: &Path) -> io::Result<CString> {
    Ok(CString::new(path.as_os_str().as_bytes())?)
}

/// Runs a call that gives -1 on failure, again if a signal interrupts it.
pub fn retry<T: From<i8> + PartialEq>(mut call: impl FnMut() -> T) -> io::Result<T> {
    loop {
        let result = call();
        if result != T::from(-1) {
            return Ok(result);
        }
        let error = io::Error::last_os_error();
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
    }
}

/// Whether the process may use the file as `mode` (`R_OK` and its kin) says.
pub fn may_access(path: &Path, mode: c_int) -> bool {
    // SAFETY: the path is a C string.
    c_path(path).is_ok_and(|path| unsafe { libc::access(path.as_ptr(), mode) } == 0)
}

fn rename_with(from: &Path, to: &Path, flags: u32) -> io::Result<()> {
    let (from, to) = (c_path(from)?, c_path(to)?);
    // SAFETY: both paths are C strings.
    retry(|| unsafe { libc::renameat2(libc::AT_FDCWD, from.as_ptr(), libc::AT_FDCWD, to.as_ptr(), flags) }).map(drop)
}

/// Some file systems know none of the flags of `renameat2`.
fn lacks_flag(error: &io::Error) -> bool {
    matches!(error.raw_os_error(), Some(libc::EINVAL | libc::ENOSYS))
}

/// Fails, instead of replacing it, if `to` exists.
pub fn rename_exclusive(from: &Path, to: &Path) -> io::Result<()> {
    match rename_with(from, to, libc::RENAME_NOREPLACE) {
        Err(error) if lacks_flag(&error) && to.symlink_metadata().is_ok() => {
            Err(io::Error::from_raw_os_error(libc::EEXIST))
        }
        Err(error) if lacks_flag(&error) => rename(from, to),
        renamed => renamed,
    }
}

/// Gives two items each other's names, at one stroke where the file system can.
pub fn exchange(one: &Path, other: &Path) -> io::Result<()> {
    match rename_with(one, other, libc::RENAME_EXCHANGE) {
        Err(error) if lacks_flag(&error) => {
            let aside = other.with_added_extension(format!("replaced-{}", std::process::id()));
            rename_exclusive(other, &aside)?;
            rename(one, other).inspect_err(|_| drop(rename(&aside, other)))?;
            rename(&aside, one)
        }
        exchanged => exchanged,
    }
}

/// Sets the time of the last change, in seconds and nanoseconds since 1970.
pub fn set_modified(path: &Path, tv_sec: i64, tv_nsec: i64) -> io::Result<()> {
    let path = c_path(path)?;
    let times = [libc::timespec { tv_sec: 0, tv_nsec: libc::UTIME_OMIT }, libc::timespec { tv_sec, tv_nsec }];
    // SAFETY: the path is a C string, and there are two times.
    retry(|| unsafe { libc::utimensat(libc::AT_FDCWD, path.as_ptr(), times.as_ptr(), 0) }).map(drop)
}

pub fn file_system(path: &Path) -> io::Result<libc::statvfs> {
    let (path, mut status) = (c_path(path)?, MaybeUninit::uninit());
    // SAFETY: the path is a C string, and the status has room for the result.
    retry(|| unsafe { libc::statvfs(path.as_ptr(), status.as_mut_ptr()) })?;
    // SAFETY: the call succeeded, so it filled the status.
    Ok(unsafe { status.assume_init() })
}

pub fn setting(name: c_int) -> u64 {
    // SAFETY: any name may be asked for.
    unsafe { libc::sysconf(name) }.max(0) as u64
}

pub fn uptime() -> f64 {
    let mut now = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a timespec.
    unsafe { libc::clock_gettime(libc::CLOCK_MONOTONIC, &mut now) };
    now.tv_sec as f64 + now.tv_nsec as f64 / 1e9
}

/// The host's name and the kernel's release.
pub fn host_and_kernel() -> (String, String) {
    // SAFETY: zeros are a valid utsname, in which the call leaves C strings.
    unsafe {
        let mut names: libc::utsname = std::mem::zeroed();
        libc::uname(&mut names);
        (text(names.nodename.as_ptr()), text(names.release.as_ptr()))
    }
}

/// # Safety
/// `pointer` is null or a C string.
unsafe fn text(pointer: *const c_char) -> String {
    // SAFETY: the caller's promise.
    if pointer.is_null() { String::new() } else { unsafe { CStr::from_ptr(pointer) }.to_string_lossy().into_owned() }
}

/// A user or a group.
pub struct Account {
    pub id: u32,
    pub name: String,
    pub full_name: String,
}

type Lookup<K, R> = unsafe extern "C" fn(K, *mut R, *mut c_char, usize, *mut *mut R) -> c_int;

/// # Safety
/// `lookup` is `getpwuid_r` or one of its kin, and `key` is valid for it.
unsafe fn look_up<K: Copy, R>(lookup: Lookup<K, R>, key: K, read: impl Fn(&R) -> Account) -> Option<Account> {
    let mut strings = vec![0; 1024];
    loop {
        let (mut record, mut found) = (MaybeUninit::uninit(), std::ptr::null_mut());
        // SAFETY: the record and the buffer have the stated room.
        match unsafe { lookup(key, record.as_mut_ptr(), strings.as_mut_ptr(), strings.len(), &mut found) } {
            libc::ERANGE => strings.resize(strings.len() * 2, 0),
            // SAFETY: `found` is null or the filled record, whose strings are in the live buffer.
            _ => return unsafe { found.as_ref() }.map(read),
        }
    }
}

impl Account {
    fn of_user(user: &libc::passwd) -> Account {
        // SAFETY: the record comes from `look_up`.
        let (name, details) = unsafe { (text(user.pw_name), text(user.pw_gecos)) };
        Account { id: user.pw_uid, name, full_name: details.split(',').next().unwrap_or_default().into() }
    }

    fn of_group(group: &libc::group) -> Account {
        // SAFETY: the record comes from `look_up`.
        Account { id: group.gr_gid, name: unsafe { text(group.gr_name) }, full_name: String::new() }
    }

    pub fn current_user() -> Option<Account> {
        // SAFETY: the call has no preconditions.
        Account::user(unsafe { libc::geteuid() })
    }

    pub fn user(id: u32) -> Option<Account> {
        // SAFETY: any number may be looked up.
        unsafe { look_up(libc::getpwuid_r, id, Account::of_user) }
    }

    pub fn group(id: u32) -> Option<Account> {
        // SAFETY: any number may be looked up.
        unsafe { look_up(libc::getgrgid_r, id, Account::of_group) }
    }

    pub fn user_named(name: &str) -> Option<Account> {
        // SAFETY: the C string outlives the call.
        unsafe { look_up(libc::getpwnam_r, CString::new(name).ok()?.as_ptr(), Account::of_user) }
    }

    pub fn group_named(name: &str) -> Option<Account> {
        // SAFETY: the C string outlives the call.
        unsafe { look_up(libc::getgrnam_r, CString::new(name).ok()?.as_ptr(), Account::of_group) }
    }
}

/// Loads a shared object for good, or gives the loader's message.
pub fn load_library(path: &Path) -> Result<(), String> {
    let path = c_path(path).map_err(|error| error.to_string())?;
    // SAFETY: the path is a C string, and the program asked for this code to run. `dlerror` gives a C string.
    unsafe {
        let failed = libc::dlopen(path.as_ptr(), libc::RTLD_NOW | libc::RTLD_GLOBAL).is_null();
        if failed { Err(text(libc::dlerror())) } else { Ok(()) }
    }
}

pub fn is_library_loaded(path: &Path) -> bool {
    // SAFETY: the path is a C string; nothing is loaded, and the extra reference is given back.
    c_path(path).is_ok_and(|path| unsafe {
        let handle = libc::dlopen(path.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        !handle.is_null() && libc::dlclose(handle) == 0
    })
}

/// The shared object that holds an address; `None` for the program itself and for the heap.
pub fn library_holding(address: *const c_void) -> Option<PathBuf> {
    let image = |address| {
        let mut info = MaybeUninit::uninit();
        // SAFETY: the address is only compared, and success fills the info.
        unsafe { (libc::dladdr(address, info.as_mut_ptr()) != 0).then(|| info.assume_init()) }
    };
    // SAFETY: the call has no preconditions.
    let program = image(unsafe { libc::getauxval(libc::AT_PHDR) } as *const c_void)?;
    let holder = image(address).filter(|holder| holder.dli_fbase != program.dli_fbase)?;
    // SAFETY: the loader keeps the name while the image is loaded.
    let name = unsafe { CStr::from_ptr(holder.dli_fname) };
    Path::new(OsStr::from_bytes(name.to_bytes())).canonicalize().ok()
}

pub fn at_exit(callback: extern "C" fn()) {
    // SAFETY: the library is never unloaded, so the callback outlives the process.
    unsafe { libc::atexit(callback) };
}

pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: the library is never unloaded, so the callbacks outlive the process.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}
