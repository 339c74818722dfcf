package org.pearstreams.core;

import static java.util.stream.Collectors.joining;

import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.ToolProvider;

/**
 * Writes a jar's public signatures, less what is internal by mark or package, as the sources that japicmp
 * takes for its baseline.
 * The arguments are the jar and the folder to fill. CONTRIBUTING.md says when to run it.
 */
public final class ApiStubs {
    private final Elements elements;
    private final Types types;

    private ApiStubs(JavacTask compiler) {
        elements = compiler.getElements();
        types = compiler.getTypes();
    }

    public static void main(String[] args) throws IOException {
        ApiStubs stubs = new ApiStubs((JavacTask)
                ToolProvider.getSystemJavaCompiler().getTask(null, null, null, List.of("-cp", args[0]), null, null));
        try (JarFile jar = new JarFile(args[0])) {
            for (String entry : jar.stream().map(JarEntry::getName).toList()) {
                if (entry.matches("org/pearstreams/core/[\\w/]+\\.class") && !entry.contains("/internal/")) {
                    stubs.write(entry.substring(0, entry.lastIndexOf('.')), Path.of(args[1]));
                }
            }
        }
    }

    private void write(String path, Path folder) throws IOException {
        TypeElement type = elements.getTypeElement(path.replace('/', '.'));
        if (isPromised(type)) {
            String home = elements.getPackageOf(type).toString();
            String body = type(type).replaceAll("\\b(java\\.lang|" + home + ")\\.(?=[A-Z])", "");
            Path file = folder.resolve(path + ".java");
            Files.createDirectories(file.getParent());
            Files.writeString(file, "// Written by ApiStubs. Do not edit.\npackage " + home + ";\n\n" + body);
        }
    }

    private String type(TypeElement type) {
        List<? extends Element> all = type.getEnclosedElements();
        String kind = type.getKind() == ElementKind.ANNOTATION_TYPE
                ? "@interface"
                : type.getKind().toString().toLowerCase(Locale.ROOT);
        StringBuilder body = new StringBuilder();
        if (kind.equals("enum")) {
            body.append(all.stream()
                    .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                    .map(Element::getSimpleName)
                    .collect(joining(",\n", "", ";\n")));
        }
        if (kind.equals("class") && ElementFilter.constructorsIn(all).stream().noneMatch(ApiStubs::isPromised)) {
            body.append(type.getSimpleName() + "() { " + delegation(type) + "}\n");
        }
        all.stream()
                .filter(member -> isPromised(member) && !isImplicit(type, member))
                .map(member -> member(type, member))
                .forEach(body::append);
        return modifiers(type) + kind + " " + type.getSimpleName() + variables(type)
                + (kind.equals("record")
                        ? type.getRecordComponents().stream()
                                .map(part -> name(part.asType()) + " " + part.getSimpleName())
                                .collect(joining(", ", "(", ")"))
                        : "")
                + (kind.equals("class") && !name(type.getSuperclass()).equals("java.lang.Object")
                        ? " extends " + name(type.getSuperclass())
                        : "")
                + (kind.equals("@interface")
                        ? ""
                        : clause(kind.equals("interface") ? " extends " : " implements ", type.getInterfaces()))
                + (kind.equals("enum") ? "" : clause(" permits ", type.getPermittedSubclasses()))
                + " {\n" + body.toString().indent(4) + "}\n";
    }

    private String member(TypeElement owner, Element member) {
        if (member instanceof TypeElement nested) {
            return type(nested);
        }
        if (member instanceof VariableElement field) {
            Object constant = field.getConstantValue();
            // A field that is no constant in the release must not become one here.
            String unknown = field.asType().getKind().isPrimitive() ? "(" + field.asType() + ") new Object()" : "null";
            return modifiers(field) + name(field.asType()) + " " + field.getSimpleName() + " = "
                    + (constant == null ? unknown : elements.getConstantExpression(constant)) + ";\n";
        }
        ExecutableElement method = (ExecutableElement) member;
        boolean constructs = method.getKind() == ElementKind.CONSTRUCTOR;
        String parameters = IntStream.range(0, method.getParameters().size())
                .mapToObj(i -> name(method.getParameters().get(i).asType()) + " p" + i)
                .collect(joining(", "));
        return modifiers(method) + (variables(method) + " ").stripLeading()
                + (constructs ? owner.getSimpleName() : name(method.getReturnType()) + " " + method.getSimpleName())
                + "(" + (method.isVarArgs() ? parameters.replaceAll("\\[]( p\\d+)$", "...$1") : parameters) + ")"
                + clause(" throws ", method.getThrownTypes())
                + (method.getModifiers().contains(Modifier.ABSTRACT)
                        ? ";\n"
                        : " { " + (constructs ? delegation(owner) : "throw null; ") + "}\n");
    }

    /** The call that a constructor must start with. */
    private String delegation(TypeElement type) {
        if (type.getKind() == ElementKind.RECORD) {
            return call("this", type.getRecordComponents());
        }
        List<? extends Element> fewest =
                ElementFilter.constructorsIn(
                                types.asElement(type.getSuperclass()).getEnclosedElements())
                        .stream()
                        .filter(ApiStubs::isPromised)
                        .map(ExecutableElement::getParameters)
                        .min(Comparator.comparingInt(List::size))
                        .orElse(List.of());
        return fewest.isEmpty() ? "" : call("super", fewest);
    }

    private static String call(String target, List<? extends Element> parameters) {
        return parameters.stream()
                .map(Element::asType)
                .map(type -> type.getKind() == TypeKind.BOOLEAN
                        ? "false"
                        : "(" + name(type) + (type.getKind().isPrimitive() ? ") 0" : ") null"))
                .collect(joining(", ", target + "(", "); "));
    }

    /** Whether the compiler makes this member from the declaration of an enum or a record. */
    private static boolean isImplicit(TypeElement owner, Element member) {
        if (owner.getKind() == ElementKind.ENUM) {
            return member.getKind() == ElementKind.ENUM_CONSTANT
                    || member.toString().matches("values\\(\\)|valueOf\\(java.lang.String\\)");
        }
        if (owner.getKind() != ElementKind.RECORD) {
            return false;
        }
        if (!(member instanceof ExecutableElement method)) {
            return member.getKind() == ElementKind.RECORD_COMPONENT;
        }
        return method.getKind() == ElementKind.CONSTRUCTOR
                ? call("", method.getParameters()).equals(call("", owner.getRecordComponents()))
                : owner.getRecordComponents().stream().anyMatch(part -> (part + "()").equals(method.toString()))
                        || (method.getModifiers().contains(Modifier.FINAL)
                                && method.toString().matches("(toString|hashCode|equals)\\(.*"));
    }

    private static boolean isPromised(Element element) {
        return Stream.of(Modifier.PUBLIC, Modifier.PROTECTED).anyMatch(element.getModifiers()::contains)
                && element.getAnnotationMirrors().stream()
                        .noneMatch(mark -> name(mark.getAnnotationType()).equals("org.pearstreams.core.Internal"));
    }

    private static String modifiers(Element element) {
        boolean onlyAccess = element instanceof TypeElement
                && element.getKind() != ElementKind.CLASS
                && element.getKind() != ElementKind.INTERFACE;
        return element.getModifiers().stream()
                .filter(each -> !onlyAccess || each == Modifier.PUBLIC || each == Modifier.PROTECTED)
                .map(each -> each + " ")
                .collect(joining());
    }

    private static String variables(Parameterizable element) {
        return element.getTypeParameters().isEmpty()
                ? ""
                : element.getTypeParameters().stream()
                        .map(each -> each
                                + clause(" extends ", each.getBounds(), " & ").replace(" extends java.lang.Object", ""))
                        .collect(joining(", ", "<", ">"));
    }

    private static String clause(String keyword, List<? extends TypeMirror> list) {
        return clause(keyword, list, ", ");
    }

    private static String clause(String keyword, List<? extends TypeMirror> list, String separator) {
        return list.isEmpty() ? "" : list.stream().map(ApiStubs::name).collect(joining(separator, keyword, ""));
    }

    private static String name(TypeMirror type) {
        return type.toString().replaceAll("@[\\w.]+ ", "").replace("...", "[]");
    }
}
