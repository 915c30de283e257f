# Linked into every program and library, since clang emits nothing that registers an image.
# It hands the bounds of the image's sections to the runtime, in the order of abi::Sections.

        .macro bounds name
        .weak __start_\name, __stop_\name
        .hidden __start_\name, __stop_\name
        .quad __start_\name, __stop_\name
        .endm

        .section .data.rel.ro.ironstep_sections, "aw", @progbits
        .p2align 3
sections:
        .quad 1 # The version of this table.
        bounds objc_selrefs
        bounds objc_classlist
        bounds objc_nlclslist
        bounds objc_catlist
        bounds objc_nlcatlist
        bounds objc_protolist
        bounds objc_protorefs
        bounds objc_classrefs
        bounds objc_superrefs

        .text
        .type register_image, @function
register_image:
        .cfi_startproc
        lea sections(%rip), %rdi
        jmp *ironstep_load_image@GOTPCREL(%rip)
        .cfi_endproc

        .section .init_array.00000, "aw", @init_array
        .p2align 3
        .quad register_image

        .section .note.GNU-stack, "", @progbits
