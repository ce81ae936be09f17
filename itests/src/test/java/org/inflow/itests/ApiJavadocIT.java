package org.inflow.itests;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Every public member of the API has Javadoc, and says since when it exists if the last release lacks it. */
class ApiJavadocIT {
    private final List<String> gaps = new ArrayList<>();
    private final Set<String> released = new HashSet<>();
    private Trees trees;
    private int checked;

    @Test
    void everyPublicMemberIsDocumented() throws IOException {
        readRelease();
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (Stream<Path> tree = Files.walk(Product.CHECKOUT.resolve("bundles/api/src/main/java"));
                StandardJavaFileManager files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            Path[] sources = tree.filter(Files::isRegularFile).toArray(Path[]::new);
            JavacTask task =
                    (JavacTask) compiler.getTask(null, files, null, null, null, files.getJavaFileObjects(sources));
            trees = Trees.instance(task);
            for (CompilationUnitTree unit : task.parse()) {
                for (Tree type : unit.getTypeDecls()) {
                    check(
                            new TreePath(new TreePath(unit), type),
                            unit.getPackageName().toString(),
                            false);
                }
            }
        }

        assertThat(checked).isGreaterThan(200);
        assertThat(gaps).isEmpty();
    }

    /** Names each released member as {@link #check} does: a method with the number of its parameters. */
    private void readRelease() throws IOException {
        String owner = "";
        for (String line : Files.readAllLines(ApiBaselineIT.RECORD)) {
            String name = line.strip().replaceFirst("(\\S+ ){3}", "").replace('$', '.');
            if (line.matches(" {2}\\S.*")) {
                owner = name;
                released.add(owner);
            } else if (line.startsWith("   FIELD ")) {
                released.add(owner + "." + name);
            } else if (line.startsWith("   METHOD ")) {
                String parameters = name.substring(name.indexOf('(') + 1, name.length() - 1);
                while (parameters.contains("<")) {
                    parameters = parameters.replaceAll("<[^<>]*>", "");
                }
                int count = parameters.isEmpty() ? 0 : parameters.split(",", -1).length;
                released.add(owner + "." + name.substring(0, name.indexOf('(')) + "/" + count);
            }
        }
    }

    private void check(TreePath path, String owner, boolean dated) {
        String comment = Objects.requireNonNullElse(trees.getDocComment(path), "");
        Tree parent = path.getParentPath().getLeaf();
        if (path.getLeaf() instanceof ClassTree type && isPublic(type.getModifiers(), parent)) {
            String name = owner + "." + type.getSimpleName();
            require(name, comment, dated);
            for (Tree member : type.getMembers()) {
                check(new TreePath(path, member), name, dated || comment.contains("@since"));
            }
        } else if (path.getLeaf() instanceof MethodTree method && isPublic(method.getModifiers(), parent)) {
            boolean inherits = method.getModifiers().toString().contains("@Override");
            boolean canonical = method.getReturnType() == null
                    && parent.getKind() == Tree.Kind.RECORD
                    && !method.getBody().toString().contains("this(");
            if (!inherits && !canonical) {
                require(
                        owner + "." + method.getName() + "/"
                                + method.getParameters().size(),
                        comment,
                        dated);
            }
        } else if (path.getLeaf() instanceof VariableTree field) {
            if (isPublic(field.getModifiers(), parent)) {
                require(owner + "." + field.getName(), comment, dated);
            } else if (parent.getKind() == Tree.Kind.RECORD
                    && !field.getModifiers().getFlags().contains(Modifier.STATIC)
                    && !String.valueOf(trees.getDocComment(path.getParentPath()))
                            .matches("(?s).*@param " + field.getName() + "\\s.*")) {
                gaps.add(owner + " has no @param " + field.getName());
            }
        }
    }

    private void require(String member, String comment, boolean dated) {
        checked++;
        if (comment.isBlank() || comment.strip().startsWith("@")) {
            gaps.add(member + " has no Javadoc");
        } else if (!dated && !released.contains(member) && !comment.contains("@since")) {
            gaps.add(member + " is new and has no @since");
        }
    }

    private static boolean isPublic(ModifiersTree modifiers, Tree parent) {
        Set<Modifier> flags = modifiers.getFlags();
        return flags.contains(Modifier.PUBLIC)
                || flags.contains(Modifier.PROTECTED)
                || (parent.getKind() == Tree.Kind.INTERFACE && !flags.contains(Modifier.PRIVATE));
    }
}
