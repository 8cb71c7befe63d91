package dev.ndtt.compiler.check;

import dev.ndtt.compiler.ast.Declaration;
import dev.ndtt.compiler.ast.Signature;
import dev.ndtt.compiler.diagnostic.Diagnostics;
import dev.ndtt.internal.text.NearNames;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Warns of declarations that no rule uses. */
record DeclarationWarnings(Usage usage, Diagnostics diagnostics) {

  void run(List<Declaration> all) {
    Set<String> declared = new HashSet<>();
    for (Declaration declaration : all) {
      if (declaration instanceof Declaration.Functor each) {
        declared.add(each.functor());
      } else if (declaration instanceof Declaration.Input each) {
        declared.add(each.relation().functor());
      }
    }
    List<String> undeclared =
        usage.functors().stream().filter(functor -> !declared.contains(functor)).toList();
    for (Declaration declaration : all) {
      if (declaration instanceof Declaration.Functor each
          && usage.relationsOf(each.functor()).isEmpty()) {
        report(each, each.functor(), nearName(each.functor(), undeclared));
      } else if (declaration instanceof Declaration.Input each) {
        checkInput(each, undeclared);
      }
    }
  }

  private void checkInput(Declaration.Input input, List<String> undeclared) {
    Signature relation = input.relation();
    List<Signature> used = List.copyOf(usage.relationsOf(relation.functor()));
    if (!used.contains(relation)) {
      report(
          input,
          relation.toString(),
          Usage.suggest(relation, used).or(() -> nearName(relation.functor(), undeclared)));
    }
  }

  /** A declaration often keeps a name that the rules have since lengthened or shortened. */
  private static Optional<String> nearName(String functor, List<String> undeclared) {
    return NearNames.closest(functor, undeclared)
        .or(() -> undeclared.stream().filter(other -> shareWord(functor, other)).findFirst())
        .map(near -> "did you mean " + near + "? It is used, and not declared");
  }

  private static boolean shareWord(String declared, String used) {
    String lastWord = used.substring(used.lastIndexOf('_') + 1);
    return (declared.length() > 3 && used.contains(declared))
        || (lastWord.length() > 3 && declared.endsWith(lastWord));
  }

  private void report(Declaration declaration, String name, Optional<String> hint) {
    diagnostics
        .warning(declaration.span(), name + " is declared, but no rule uses it")
        .hint(hint.orElse("use it in a rule, or remove the declaration"));
  }
}
