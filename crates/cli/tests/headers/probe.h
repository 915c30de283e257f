// The checks that the generated program makes. Each gap is one line on the standard output.
#pragma clang diagnostic ignored "-Weverything"

static int checks, gaps;

static BOOL expect(BOOL holds, const char *format, ...) {
  checks++;
  if (holds) return YES;
  va_list arguments;
  va_start(arguments, format);
  vprintf(format, arguments);
  va_end(arguments);
  putchar('\n');
  gaps++;
  return NO;
}

static int report(void) {
  printf("%d gaps in %d checks\n", gaps, checks);
  return gaps != 0;
}

static void check_symbol(const char *name) { expect(dlsym(RTLD_DEFAULT, name) != NULL, "%s is missing", name); }

static BOOL check_class(const char *name, const char *superclass) {
  Class found = objc_getClass(name);
  if (!expect(found != Nil, "class %s is missing", name)) return NO;
  char symbol[256];
  snprintf(symbol, sizeof symbol, "OBJC_CLASS_$_%s", name);
  check_symbol(symbol);
  const char *actual = class_getName(class_getSuperclass(found));
  if (*superclass) expect(!strcmp(actual, superclass), "%s extends %s, not %s", name, actual, superclass);
  return YES;
}

static Method find_method(const char *name, char kind, SEL selector) {
  Class owner = objc_getClass(name);
  Method method = kind == '+' ? class_getClassMethod(owner, selector) : class_getInstanceMethod(owner, selector);
  expect(method != NULL, "%c[%s %s] is missing", kind, name, sel_getName(selector));
  return method;
}

static void check_required_methods(const char *name, Protocol *protocol) {
  for (int instance = 0; instance < 2; instance++) {
    unsigned count;
    struct objc_method_description *methods = protocol_copyMethodDescriptionList(protocol, YES, instance, &count);
    for (unsigned i = 0; i < count; i++) find_method(name, instance ? '-' : '+', methods[i].name);
    free(methods);
  }
  unsigned count;
  Protocol **adopted = protocol_copyProtocolList(protocol, &count);
  for (unsigned i = 0; i < count; i++) check_required_methods(name, adopted[i]);
  free(adopted);
}

static void check_protocol(const char *name, Protocol *protocol) {
  Class adopter = objc_getClass(name);
  while (adopter && !class_conformsToProtocol(adopter, protocol)) adopter = class_getSuperclass(adopter);
  expect(adopter != Nil, "%s does not adopt %s", name, protocol_getName(protocol));
  check_required_methods(name, protocol);
}

static BOOL is_pointer(const char *type) { return *type == '^' || *type == '*' || *type == '['; }

// What a pointer points to does not affect a call, except that NSInvocation copies C strings.
static BOOL same_type(const char *declared, const char *actual) {
  BOOL is_text = !strcmp(declared, "r*");
  declared += strspn(declared, "rnNoORV");
  actual += strspn(actual, "rnNoORV");
  return !strcmp(declared, actual) || (!is_text && is_pointer(declared) && is_pointer(actual));
}

// `types` holds the result's encoding and each parameter's, then null.
static void check_method(const char *name, char kind, const char *selector, const char **types) {
  Method method = find_method(name, kind, sel_registerName(selector));
  if (!method) return;
  unsigned count = 0;
  for (; types[count]; count++) {
    char actual[1024];
    if (count == 0) method_getReturnType(method, actual, sizeof actual);
    else method_getArgumentType(method, count + 1, actual, sizeof actual);
    expect(same_type(types[count], actual), "%c[%s %s] has %s where the header has %s (%s %u)", kind, name, selector,
           actual, types[count], count ? "argument" : "result", count);
  }
  expect(method_getNumberOfArguments(method) == count + 1, "%c[%s %s] has another number of arguments", kind, name, selector);
}

