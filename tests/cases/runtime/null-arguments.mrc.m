// What the runtime's functions answer for NULL.
#import "../expect.h"
#import <objc/objc-sync.h>
#import <objc/runtime.h>

int main(void) {
  SEL selector = @selector(init);
  Class cls = [NSObject class];
  unsigned count = 1;
  EXPECT(!strcmp(class_getName(Nil), "nil") && !strcmp(object_getClassName(nil), "nil") && !strcmp(protocol_getName(nil), "nil"));
  EXPECT(!strcmp(sel_getName(NULL), "<null selector>") && !sel_registerName(NULL) && !sel_isMapped(NULL) && sel_isMapped(selector));
  EXPECT(!object_getClass(nil) && !object_setClass(nil, cls) && !object_isClass(nil) && !object_dispose(nil) && !object_copy(nil, 0));
  EXPECT(!object_getIvar(nil, NULL) && !object_getIndexedIvars(nil) && !object_setInstanceVariable(nil, "isa", NULL));
  EXPECT(!objc_getClass(NULL) && !objc_getMetaClass(NULL) && !objc_lookUpClass(NULL) && !objc_getProtocol(NULL));
  EXPECT(!class_getSuperclass(Nil) && !class_isMetaClass(Nil) && !class_getInstanceSize(Nil) && !class_getVersion(Nil));
  EXPECT(!class_getInstanceMethod(Nil, selector) && !class_getInstanceMethod(cls, NULL) && !class_getClassMethod(Nil, selector));
  EXPECT(!class_getMethodImplementation(Nil, selector) && !class_respondsToSelector(Nil, selector) && !class_respondsToSelector(cls, NULL));
  EXPECT(!class_getInstanceVariable(Nil, "isa") && !class_getInstanceVariable(cls, NULL) && !class_getProperty(Nil, "hash"));
  EXPECT(!class_conformsToProtocol(Nil, @protocol(NSObject)) && !class_conformsToProtocol(cls, nil) && !class_getImageName(Nil));
  EXPECT(!class_addMethod(Nil, selector, (IMP)main, "") && !class_addIvar(Nil, "x", 1, 0, "c") && !class_addProtocol(Nil, @protocol(NSObject)));
  EXPECT(!class_createInstance(Nil, 0) && !objc_constructInstance(Nil, &count) && !objc_constructInstance(cls, NULL) && !objc_destructInstance(nil));
  EXPECT(!class_copyMethodList(Nil, &count) && count == 0 && !class_copyIvarList(Nil, NULL) && !class_copyPropertyList(Nil, NULL));
  EXPECT(!class_copyProtocolList(Nil, NULL) && !protocol_copyProtocolList(nil, NULL) && !protocol_copyPropertyList(nil, NULL));
  EXPECT(!method_getName(NULL) && !method_getImplementation(NULL) && !method_getTypeEncoding(NULL) && !method_getNumberOfArguments(NULL));
  EXPECT(!method_copyReturnType(NULL) && !method_copyArgumentType(NULL, 0) && !method_setImplementation(NULL, (IMP)main));
  EXPECT(!ivar_getName(NULL) && !ivar_getTypeEncoding(NULL) && !ivar_getOffset(NULL) && !property_copyAttributeList(NULL, NULL));
  EXPECT(!protocol_getMethodDescription(nil, selector, YES, YES).name && !protocol_conformsToProtocol(nil, nil));
  EXPECT(!objc_getAssociatedObject(nil, &count) && !imp_getBlock((IMP)main) && !imp_removeBlock(NULL));
  EXPECT(objc_sync_enter(nil) == OBJC_SYNC_SUCCESS && objc_sync_exit(nil) == OBJC_SYNC_SUCCESS);
  EXPECT(objc_sync_exit(cls) == OBJC_SYNC_NOT_OWNING_THREAD_ERROR);
  method_exchangeImplementations(NULL, class_getInstanceMethod(cls, selector));
  objc_removeAssociatedObjects(nil);
}
