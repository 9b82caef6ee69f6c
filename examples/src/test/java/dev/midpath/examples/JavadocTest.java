package dev.midpath.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Every public member of a package that is exported to all has Javadoc, or inherits some. */
class JavadocTest {
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");

  private final List<String> documented = new ArrayList<>();
  private final List<String> undocumented = new ArrayList<>();

  @Test
  void everyPublicMemberIsDocumented() throws IOException {
    List<Path> sources = new ArrayList<>(exportedSources("engine"));
    sources.addAll(exportedSources("linalg"));
    sources.addAll(exportedSources("combinatorial"));
    sources.addAll(exportedSources("integrations/ojalgo"));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = compiler.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          visit(new TreePath(new TreePath(unit), type), "", false, Trees.instance(task));
        }
      }
    }
    assertThat(documented).contains(".Model.addRow", ".Status.OPTIMAL", ".ModelReader");
    assertThat(undocumented).isEmpty();
  }

  private void visit(TreePath path, String owner, boolean inInterface, Trees trees) {
    Tree member = path.getLeaf();
    if (member instanceof ClassTree type && needsComment(type.getModifiers(), inInterface)) {
      String name = owner + "." + type.getSimpleName();
      note(name, path, trees);
      for (Tree inner : type.getMembers()) {
        visit(new TreePath(path, inner), name, type.getKind() == Tree.Kind.INTERFACE, trees);
      }
    } else if (member instanceof MethodTree method
        && needsComment(method.getModifiers(), inInterface)) {
      note(owner + "." + method.getName(), path, trees);
    } else if (member instanceof VariableTree field
        && needsComment(field.getModifiers(), inInterface)) {
      note(owner + "." + field.getName(), path, trees);
    }
  }

  private void note(String name, TreePath path, Trees trees) {
    (trees.getDocComment(path) == null ? undocumented : documented).add(name);
  }

  private static boolean needsComment(ModifiersTree modifiers, boolean inInterface) {
    boolean visible =
        inInterface
            ? !modifiers.getFlags().contains(Modifier.PRIVATE)
            : modifiers.getFlags().contains(Modifier.PUBLIC);
    return visible && !modifiers.getAnnotations().toString().contains("@Override");
  }

  private static List<Path> exportedSources(String module) throws IOException {
    Path root = Programs.CHECKOUT.resolve(module).resolve("src/main/java");
    String declaration = Files.readString(root.resolve("module-info.java"));
    List<Path> sources = new ArrayList<>();
    for (MatchResult export : EXPORT.matcher(declaration).results().toList()) {
      try (Stream<Path> files = Files.list(root.resolve(export.group(1).replace('.', '/')))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }
}
