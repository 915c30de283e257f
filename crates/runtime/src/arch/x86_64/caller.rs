//! What the frame of an intercepted call says about its caller.

use super::Frame;

/// `mov rdi, rax`, with which ARC code passes a result on.
const PASS_RESULT: [u8; 3] = [0x48, 0x89, 0xc7];

/// The target of the call or jump at an address, followed through the GOT and the PLT.
unsafe fn target(code: *const u8, may_be_direct: bool) -> Option<usize> {
    // SAFETY: the caller passes an instruction, and each byte is read only if those before it say that it is there.
    unsafe {
        let relative = |length| code.add(length).offset(code.add(length - 4).cast::<i32>().read_unaligned() as isize);
        match code.read() {
            0xe8 if may_be_direct => target(relative(5), false),
            0xff if [0x15, 0x25].contains(&code.add(1).read()) => Some(relative(6).cast::<usize>().read()),
            _ => None,
        }
    }
}

impl Frame {
    /// Where the call will return to.
    ///
    /// # Safety
    /// The call must be in progress.
    pub unsafe fn return_address(&self) -> usize {
        // SAFETY: the call pushed it just below the stack arguments.
        unsafe { self.stack.cast::<usize>().sub(1).read() }
    }

    /// Whether the caller is ARC code that takes the result for an object, and retains it.
    ///
    /// # Safety
    /// The call must be in progress.
    pub unsafe fn caller_retains_result(&self) -> bool {
        unsafe extern "C" {
            fn objc_retainAutoreleasedReturnValue();
        }
        // SAFETY: an instruction follows the call, and another follows a move.
        unsafe {
            let code = self.return_address() as *const u8;
            PASS_RESULT.iter().enumerate().all(|(index, &byte)| code.add(index).read() == byte)
                && target(code.add(PASS_RESULT.len()), true)
                    == Some(objc_retainAutoreleasedReturnValue as *const () as usize)
        }
    }
}
