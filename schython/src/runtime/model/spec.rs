//! Built-in types are described by tables, from which their classes are made.

use rustc_hash::FxHashMap;

use super::class::{Class, ClassAttributes, class, class_mut};
use super::object::new_instance;
use crate::prelude::*;
use crate::runtime::types::{self, descriptor};

/// One built-in type. Declare it as a `static`, for its address is its identity.
pub(crate) struct TypeSpec {
    /// As in "list" or "collections.deque".
    pub name: &'static str,
    pub base: Option<&'static TypeSpec>,
    /// Makes a plain value from the arguments of a call of the class. A type that has an
    /// `__init__` is taken to be mutable: its subclasses call this with no arguments, then that.
    pub constructor: Option<&'static Primitive>,
    /// Each takes its receiver first, which may be an instance of a subclass: see `plain`.
    pub methods: &'static [&'static [Primitive]],
    pub class_methods: &'static [Primitive],
    pub static_methods: &'static [Primitive],
    /// Computed attributes. A setter has its getter's name, and takes the new value second.
    pub getters: &'static [Primitive],
    pub setters: &'static [Primitive],
    pub allows_subclasses: bool,
    pub is_hashable: bool,
}

impl TypeSpec {
    /// A type with nothing of its own, to build on with `..TypeSpec::named("name")`.
    pub const fn named(name: &'static str) -> TypeSpec {
        TypeSpec {
            name,
            base: None,
            constructor: None,
            methods: &[],
            class_methods: &[],
            static_methods: &[],
            getters: &[],
            setters: &[],
            allows_subclasses: false,
            is_hashable: true,
        }
    }

    /// The type's class, which is made when it is first wanted.
    pub fn class(&'static self, m: &mut Machine) -> ObjectId {
        m.language.types.by_spec.get(&self.address()).copied().unwrap_or_else(|| {
            let id = self.empty_class(m);
            self.fill_class(m, id);
            id
        })
    }

    pub fn is(&self, other: &TypeSpec) -> bool {
        std::ptr::eq(self, other)
    }

    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    fn empty_class(&'static self, m: &mut Machine) -> ObjectId {
        let is_root = self.is(&types::object::OBJECT);
        let base = (!is_root).then(|| self.base.unwrap_or(&types::object::OBJECT).class(m));
        let name = self.name.rsplit_once('.').map_or(self.name, |(_, name)| name);
        let id = new_built_in_class(m, name, base, self);
        m.language.types.by_spec.insert(self.address(), id);
        id
    }

    fn fill_class(&'static self, m: &mut Machine, id: ObjectId) {
        let mut attributes = ClassAttributes::default();
        let mut add =
            |m: &mut Machine, name, value| attributes.insert(m.symbols.intern(name), value);
        for method in self.methods.iter().copied().flatten() {
            let value = add_method(m, id, method);
            add(m, method.name, value);
        }
        for method in self.class_methods {
            let function = add_method(m, id, method);
            let value = descriptor::new_class_method(m, function);
            add(m, method.name, value);
        }
        let new = self.allows_subclasses.then_some(&types::object::NEW);
        for function in new.into_iter().chain(self.static_methods) {
            let value = m.add_primitive(function);
            add(m, function.name, value);
        }
        for getter in self.getters {
            let setter = self.setters.iter().find(|setter| setter.name == getter.name);
            let set = setter.map_or(Value::Nothing, |setter| m.add_primitive(setter));
            let get = m.add_primitive(getter);
            let value = descriptor::new_property(m, get, set);
            add(m, getter.name, value);
        }
        if !self.is_hashable {
            attributes.insert(names::HASH, Value::Nothing);
        }
        if let Some((module, _)) = self.name.rsplit_once('.') {
            attributes.insert(names::MODULE, new_str(m, module));
        }
        let constructor = self.constructor.map(|constructor| m.add_primitive(constructor));
        let metaclass = Core::Type.class(m);
        let class = class_mut(m, id);
        class.attributes = attributes;
        class.constructor = constructor.unwrap_or(class.constructor);
        class.metaclass = metaclass;
    }
}

pub(crate) fn new_built_in_class(
    m: &mut Machine,
    name: &str,
    base: Option<ObjectId>,
    spec: &'static TypeSpec,
) -> ObjectId {
    let name: std::rc::Rc<str> = name.into();
    let id = m.heap.alloc_id(Object::Class(Box::new(Class {
        qualified_name: name.clone(),
        name,
        metaclass: Core::Type.class(m),
        bases: base.into_iter().collect(),
        order: base.map(|base| class(m, base).order.clone()).unwrap_or_default(),
        attributes: ClassAttributes::default(),
        spec,
        constructor: base.map_or(Value::Nothing, |base| class(m, base).constructor),
        is_built_in: true,
        fields: Vec::new(),
        slots: spec.is(&types::object::OBJECT).then(Vec::new),
        subclasses: Vec::new(),
        doc_line: None,
    })));
    class_mut(m, id).order.insert(0, id);
    base.into_iter().for_each(|base| class_mut(m, base).subclasses.push(id));
    m.language.types.all.push(id);
    m.language.lookups.forget_class(id);
    id
}

/// Makes a value of a primitive that binds to its receiver, as a method of `owner`.
pub(crate) fn add_method(m: &mut Machine, owner: ObjectId, method: &'static Primitive) -> Value {
    let value = m.add_primitive(method);
    if let Value::Primitive(id) = value {
        let owners = &mut m.language.types.method_owners;
        owners.resize(id.into(), None);
        owners.push(Some(owner));
    }
    value
}

/// The class of which a primitive is a method. `None` for a plain built-in function.
#[inline]
pub(crate) fn method_owner(m: &Machine, value: Value) -> Option<ObjectId> {
    let Value::Primitive(id) = value else { return None };
    *m.language.types.method_owners.get(usize::from(id))?
}

/// Declares the types that `class_of` must find at once, each after its base.
macro_rules! core_types {
    ($($variant:ident: $spec:expr),* $(,)?) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Core { $($variant),* }

        static CORE_SPECS: [&TypeSpec; CORE_COUNT] = [$(&$spec),*];
        const CORE_COUNT: usize = [$(Core::$variant),*].len();
    };
}

core_types! {
    Object: types::object::OBJECT,
    Type: types::class::TYPE,
    Property: descriptor::PROPERTY,
    ClassMethod: descriptor::CLASS_METHOD,
    StaticMethod: descriptor::STATIC_METHOD,
    None: types::singletons::NONE,
    Int: types::int::INT,
    Bool: types::int::BOOL,
    Float: types::float::FLOAT,
    Complex: types::complex::COMPLEX,
    Str: types::str::STR,
    List: types::list::LIST,
    Tuple: types::tuple::TUPLE,
    Dict: types::dict::DICT,
    Set: types::set::SET,
    FrozenSet: types::set::FROZEN_SET,
    Range: types::range::RANGE,
    Slice: types::slice::SLICE,
    Function: types::function::FUNCTION,
    BuiltInFunction: types::function::BUILT_IN_FUNCTION,
    Method: types::function::METHOD,
    Generator: types::generator::GENERATOR,
    Module: types::module::MODULE,
    Super: types::super_proxy::SUPER,
    BaseException: types::exception::BASE_EXCEPTION,
}

impl Core {
    #[inline(always)]
    pub fn class(self, m: &Machine) -> ObjectId {
        m.language.types.core[self as usize]
    }
}

/// The classes of the built-in types. They are never collected.
#[derive(Default)]
pub(crate) struct BuiltInTypes {
    core: [ObjectId; CORE_COUNT],
    by_spec: FxHashMap<usize, ObjectId>,
    all: Vec<ObjectId>,
    /// By primitive.
    method_owners: Vec<Option<ObjectId>>,
    pub exceptions: FxHashMap<&'static str, ObjectId>,
}

impl BuiltInTypes {
    pub fn trace(&self, tracer: &mut Tracer) {
        self.all.iter().for_each(|&class| tracer.mark(Value::Object(class)));
    }
}

/// The core types refer to one another, so all exist before any is filled.
pub(crate) fn install_types(m: &mut Machine) {
    for (position, spec) in CORE_SPECS.iter().enumerate() {
        m.language.types.core[position] = spec.empty_class(m);
    }
    for (position, spec) in CORE_SPECS.iter().enumerate() {
        spec.fill_class(m, m.language.types.core[position]);
    }
    m.language.empty_tuple = m.heap.alloc(Object::Tuple(Default::default()));
    let class = types::singletons::NOT_IMPLEMENTED.class(m);
    m.language.not_implemented = new_instance(m, class, Value::Nothing);
    let class = types::singletons::ELLIPSIS.class(m);
    m.language.ellipsis = new_instance(m, class, Value::Nothing);
    types::exception::install_hierarchy(m);
}
