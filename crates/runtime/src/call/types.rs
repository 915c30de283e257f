//! C types, with the size and alignment that the compiler gives them.

const POINTER_SIZE: usize = size_of::<usize>();

/// A type described by an `@encode` string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub kind: Kind,
    pub size: usize,
    pub align: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Void,
    /// C's `_Bool`. `BOOL` is a signed integer of one byte.
    Bool,
    Signed,
    Unsigned,
    Float,
    Double,
    LongDouble,
    Object,
    Block,
    Class,
    Selector,
    CString,
    Pointer,
    Complex(Box<Type>),
    Array(Box<Type>, usize),
    Struct(Vec<Field>),
    Union(Vec<Field>),
    /// A width in bits. The encoding omits the declared type, which is taken to be `unsigned` if that is wide enough.
    BitField(usize),
    /// A function, or a struct whose members the encoding leaves out.
    Opaque,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    pub ty: Type,
    pub bit_offset: usize,
}

impl Field {
    /// The offset of the field's first byte.
    pub fn offset(&self) -> usize {
        self.bit_offset / 8
    }
}

impl Type {
    pub(super) fn scalar(kind: Kind, size: usize) -> Type {
        Type { kind, size, align: size.max(1) }
    }

    pub(super) fn pointer(kind: Kind) -> Type {
        Type::scalar(kind, POINTER_SIZE)
    }

    pub(super) fn bit_field(width: usize) -> Type {
        Type::scalar(Kind::BitField(width), width.div_ceil(8).next_power_of_two().max(4))
    }

    pub(super) fn structure(members: Vec<Type>) -> Type {
        let mut end = 0_usize;
        let fields = members.into_iter().map(|ty| {
            let unit = ty.align * 8;
            let bit_offset = match ty.kind {
                Kind::BitField(width) if width > 0 && end % unit + width <= unit => end,
                _ => end.next_multiple_of(unit),
            };
            end = bit_offset + ty.bits();
            Field { ty, bit_offset }
        });
        Type::aggregate(Kind::Struct, fields.collect())
    }

    pub(super) fn union(members: Vec<Type>) -> Type {
        Type::aggregate(Kind::Union, members.into_iter().map(|ty| Field { ty, bit_offset: 0 }).collect())
    }

    fn aggregate(kind: fn(Vec<Field>) -> Kind, fields: Vec<Field>) -> Type {
        // A bit-field of no width moves its successor but does not align the whole.
        let aligning = fields.iter().filter(|field| field.ty.kind != Kind::BitField(0));
        let align = aligning.map(|field| field.ty.align).max().unwrap_or(1);
        let bits = fields.iter().map(|field| field.bit_offset + field.ty.bits()).max().unwrap_or(0);
        Type { kind: kind(fields), size: bits.div_ceil(8).next_multiple_of(align), align }
    }

    /// The bits that a member of this type takes up.
    pub fn bits(&self) -> usize {
        match self.kind {
            Kind::BitField(width) => width,
            _ => self.size * 8,
        }
    }

    /// Whether a value of this type receives messages.
    pub fn is_object(&self) -> bool {
        matches!(self.kind, Kind::Object | Kind::Block | Kind::Class)
    }

    /// Whether the layout is known: false if the type is, or has a member that is, opaque.
    pub fn is_complete(&self) -> bool {
        match &self.kind {
            Kind::Opaque => false,
            Kind::Complex(element) | Kind::Array(element, _) => element.is_complete(),
            Kind::Struct(fields) | Kind::Union(fields) => fields.iter().all(|field| field.ty.is_complete()),
            _ => true,
        }
    }
}
