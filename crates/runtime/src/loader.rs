//! Takes in a program or library as it loads: unifies its selectors and protocols, names its classes, adds its
//! categories, and calls `+load`. Classes are realized later, at their first use.

use std::ffi::{CStr, CString, c_int, c_void};
use std::os::unix::ffi::OsStringExt;
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use crate::abi::{self, Sections};
use crate::class::flags::Flags;
use crate::class::object::{ClassObject, Origin};
use crate::class::registry::{REGISTRY, Registry};
use crate::class::{Class, Imp};
use crate::exception::{fatal, terminate_if_thrown, warn};
use crate::object::pool::autoreleasepool;
use crate::selector::{Sel, intern};
use crate::sync::Hook;

/// Told of each image once its categories are added, before its `+load` methods run.
pub static ON_LOAD: Hook<fn(Image)> = Hook::new();

/// Takes the address of an image's ELF header.
pub(crate) type LoadFunction = extern "C-unwind" fn(usize);

/// A program or library that was compiled from Objective-C.
#[derive(Clone, Copy)]
pub struct Image(&'static Sections);

impl Image {
    /// Every image, in the order that they were loaded.
    pub fn all() -> Vec<Self> {
        REGISTRY.lock().images.clone()
    }

    /// Its file.
    pub fn path(self) -> Option<&'static CStr> {
        path_at(ptr::from_ref(self.0).addr())
    }

    /// Whether it is the program, which is loaded after the libraries that it links.
    pub fn is_program(self) -> bool {
        linker_name_at(ptr::from_ref(self.0).addr()).is_some_and(|name| name.is_empty())
    }

    fn announce_to(self, function: LoadFunction) {
        header_at(ptr::from_ref(self.0).addr()).into_iter().for_each(|header| function(header));
    }

    pub(crate) fn classes(self) -> &'static [&'static ClassObject] {
        self.0.classes.entries()
    }

    /// The classes that it defines, less those whose superclass is missing.
    pub fn defined_classes(self) -> Vec<Class> {
        let mut registry = REGISTRY.lock();
        let present: Vec<_> = self.classes().iter().filter(|class| !registry.is_missing(class)).collect();
        present.into_iter().map(|class| registry.realize(class)).collect()
    }

    /// Its categories, as the compiler wrote them.
    pub fn categories(self) -> &'static [&'static abi::Category] {
        self.0.categories.entries()
    }
}

/// The name by which the dynamic linker knows the file at an address. It is empty for the program itself.
fn linker_name_at(address: usize) -> Option<CString> {
    unsafe extern "C" fn visit(file: *mut libc::dl_phdr_info, _: usize, search: *mut c_void) -> c_int {
        // SAFETY: the linker describes a loaded file, and `search` is the pair below.
        unsafe {
            let (file, (address, name)) = (&*file, &mut *search.cast::<(u64, Option<CString>)>());
            let offset = address.wrapping_sub(file.dlpi_addr);
            let holds = |segment: &libc::Elf64_Phdr| {
                segment.p_type == libc::PT_LOAD && offset.wrapping_sub(segment.p_vaddr) < segment.p_memsz
            };
            if std::slice::from_raw_parts(file.dlpi_phdr, file.dlpi_phnum.into()).iter().any(holds) {
                *name = Some(CStr::from_ptr(file.dlpi_name).into());
            }
            name.is_some().into()
        }
    }
    let mut search = (address as u64, None);
    // SAFETY: the function and its state match.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut search).cast()) };
    search.1
}

/// The path of the program or library that holds an address.
pub fn path_at(address: usize) -> Option<&'static CStr> {
    let program = || CString::new(std::env::current_exe().ok()?.into_os_string().into_vec()).ok();
    let name = linker_name_at(address)?;
    Some(intern(&if name.is_empty() { program()? } else { name }))
}

/// The ELF header of the program or library that holds an address.
pub(crate) fn header_at(address: usize) -> Option<usize> {
    // SAFETY: all zeros is a valid `Dl_info`, and the address is only compared.
    unsafe {
        let mut found: libc::Dl_info = std::mem::zeroed();
        (libc::dladdr(ptr::without_provenance(address), &raw mut found) != 0).then_some(found.dli_fbase.addr())
    }
}

/// The ELF header of an open program or library.
///
/// # Safety
/// The handle must be one that `dlopen` returned.
pub(crate) unsafe fn header_of(handle: *mut c_void) -> Option<usize> {
    // The fields that a `link_map` starts with: its load bias, its name and its dynamic section.
    let mut map: *const [usize; 3] = ptr::null();
    // SAFETY: the caller's promise.
    unsafe {
        libc::dlinfo(handle, libc::RTLD_DI_LINKMAP, (&raw mut map).cast());
        header_at(map.as_ref()?[2])
    }
}

/// Calls the function for each image that is loaded, and later for each new one before its `+load` methods.
pub(crate) fn add_load_function(function: LoadFunction) {
    let mut registry = REGISTRY.lock();
    registry.load_functions.push(function);
    let images = registry.images.clone();
    drop(registry);
    images.into_iter().for_each(|image| image.announce_to(function));
}

impl Class {
    /// The file that defines the class, unless it was made at run time.
    pub fn image_path(self) -> Option<&'static CStr> {
        path_at(ptr::from_ref(self.object()).addr())
    }
}

impl Registry {
    /// Whether the class inherits from a weakly imported one that is not there.
    fn is_missing(&self, class: &ClassObject) -> bool {
        let unrealized = std::iter::successors(Some(class), |class| class.superclass());
        let top = unrealized
            .take_while(|class| !class.flags().has(Flags::REALIZED))
            .find(|class| class.superclass().is_none());
        top.is_some_and(
            |top| matches!(self.origin(top), Origin::Compiled(data) if data.flags & abi::ClassData::ROOT == 0),
        )
    }

    /// Returns the names that were taken, each with the address of the class that has it and an address in each of
    /// the two images that define it.
    fn take_in_image(&mut self, sections: &'static Sections) -> Vec<(Sel, [usize; 3])> {
        let mut duplicates = Vec::new();
        for &class in sections.classes.entries() {
            let name = self.name_of(class);
            if self.is_missing(class) {
                self.has_missing_classes = true;
            } else if let Err(holder) = self.claim_name(name, class) {
                // The dynamic linker may have bound both images to one of the two definitions.
                let has_holder = |image: &&Image| image.classes().iter().any(|&listed| ptr::eq(listed, holder));
                let earlier = self.images.iter().find(has_holder).map_or(sections, |image| image.0);
                let addresses =
                    [ptr::from_ref(holder).addr(), ptr::from_ref(sections).addr(), ptr::from_ref(earlier).addr()];
                duplicates.push((name, addresses));
            }
        }
        if self.has_missing_classes {
            for reference in sections.class_references.entries().iter().chain(sections.super_references.entries()) {
                // SAFETY: it refers to a class, or is null.
                if unsafe { reference.load(Relaxed).as_ref() }.is_some_and(|class| self.is_missing(class)) {
                    reference.store(ptr::null_mut(), Relaxed);
                }
            }
        }
        sections.protocols.entries().iter().for_each(|protocol| _ = self.register_protocol(protocol));
        for reference in sections.protocol_references.entries() {
            // SAFETY: until now it refers to the image's own copy.
            let protocol = self.register_protocol(unsafe { &*reference.load(Relaxed) });
            reference.store(ptr::from_ref(protocol).cast_mut().cast(), Relaxed);
        }
        // Back-fills come last, so that they see what the image's other categories add.
        let categories = |late| sections.categories.entries().iter().filter(move |found| found.is_backfill() == late);
        for &category in categories(false).chain(categories(true)) {
            if let Some(class) = category.class.filter(|class| !self.is_missing(class)) {
                self.add_category(class, category);
            }
        }
        self.images.push(Image(sections));
        duplicates
    }

    /// The `+load` methods of an image: classes after their superclasses, and then categories.
    fn load_methods(&mut self, sections: &Sections) -> Vec<(Class, Imp)> {
        let find =
            |list: &abi::List<abi::Method>| list.entries().iter().find(|method| method.name.or_empty() == c"load")?.imp;
        let mut calls = Vec::new();
        for &object in sections.classes_with_load.entries() {
            let class = (!self.is_missing(object)).then(|| self.realize(object));
            let pending =
                class.into_iter().flat_map(Class::ancestry).take_while(|class| !class.flags().has(Flags::LOADED));
            for class in pending.collect::<Vec<_>>().into_iter().rev() {
                self.change_flags(class.object(), Flags::LOADED, 0);
                if let Origin::Compiled(data) = self.origin(class.metaclass().object()) {
                    calls.extend(find(&data.methods).map(|imp| (class, imp)));
                }
            }
        }
        for category in sections.categories_with_load.entries() {
            let class = category.class.filter(|class| !self.is_missing(class));
            calls.extend(class.map(|class| self.realize(class)).zip(find(&category.class_methods)));
        }
        calls
    }
}

/// Classes, categories, protocols and literals point into their image for good.
fn keep_loaded(sections: &Sections) {
    if let Some(name) = linker_name_at(ptr::from_ref(sections).addr()).filter(|name| !name.is_empty()) {
        // SAFETY: the name is a C string, and the file is loaded already.
        unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD | libc::RTLD_NODELETE) };
    }
}

#[unsafe(no_mangle)]
extern "C" fn ironstep_load_image(sections: &'static Sections) {
    crate::start::start();
    if sections.version != 1 {
        fatal(format_args!("a program or library was linked with a newer Ironstep than this one"));
    }
    for reference in sections.selector_references.entries() {
        // SAFETY: it refers to a name.
        reference.store(Sel::from_c_str(unsafe { CStr::from_ptr(reference.load(Relaxed)) }).as_ptr(), Relaxed);
    }
    keep_loaded(sections);
    if sections.defines_nothing() {
        return ON_LOAD.get().into_iter().for_each(|hook| hook(Image(sections)));
    }
    // An image that names the library twice on its link line has two start objects.
    if REGISTRY.lock().images.iter().any(|image| image.0.has_the_bounds_of(sections)) {
        return;
    }
    let mut registry = REGISTRY.lock();
    let (duplicates, load_functions) = (registry.take_in_image(sections), registry.load_functions.clone());
    drop(registry);
    for (name, addresses) in duplicates {
        let [kept, new, earlier] = addresses.map(|address| path_at(address).unwrap_or(c"memory").to_string_lossy());
        let other = if new == kept { earlier } else { new };
        warn(format_args!("class {name} is implemented in both {kept} and {other}; its name finds the one in {kept}"));
    }
    if let Some(hook) = ON_LOAD.get() {
        hook(Image(sections));
    }
    for function in load_functions {
        terminate_if_thrown(|| Image(sections).announce_to(function));
    }
    let calls = REGISTRY.lock().load_methods(sections);
    for (class, imp) in calls {
        // SAFETY: the signature of `+load`.
        let load = unsafe { std::mem::transmute::<Imp, extern "C-unwind" fn(Class, Sel)>(imp) };
        terminate_if_thrown(|| autoreleasepool(|| load(class, crate::sel!("load"))));
    }
}
