// japicmp runs this after it has compared two jars. It takes every new element of an annotation for a new abstract
// method, though one with a default breaks no program.
for (type in jApiClasses) {
    for (method in type.methods) {
        if (method.oldMethod.isEmpty() && method.newMethod.get().methodInfo2.getAttribute('AnnotationDefault') != null) {
            method.compatibilityChanges.clear()
        }
    }
}
return jApiClasses
