package dev.fd4.core.fd4;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fd4.core.Source;
import dev.fd4.core.SyntaxException;
import dev.fd4.core.TypeException;
import dev.fd4.core.syntax.Scope;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.term.Term;
import dev.fd4.core.typed.Declaration;
import dev.fd4.core.types.Inference;
import dev.fd4.core.walk.Terms;
import java.util.List;
import org.junit.jupiter.api.Test;

class Fd4LanguageTest {
  private final Fd4Language fd4 = new Fd4Language();
  private final Scope scope = new Scope();

  @Test
  void declarationsLowerToLetsOfUnaryFunctions() {
    assertEquals(
        "(let (fix/1 (lam/1 (app (app #2 #1) #0))) (let 1 #0))",
        compile("let rec f a b = f a b\nlet x = 1\ntype T = Nat").toString());
    assertEquals("[]", compile("type T = Nat").toString());
  }

  @Test
  void everyFunctionOfACurriedChainHasTheDeclaredName() {
    assertEquals(
        List.of("f", "f", "f", ""),
        Terms.nodes(compile("let f = fun a b -> fun c -> (fun d -> d) c")).stream()
            .filter(Term.Lam.class::isInstance)
            .map(term -> ((Term.Lam) term).name())
            .toList());
  }

  @Test
  void anyBlankSeparatesTokens() {
    assertEquals(compile("let x = 1"), compile("let\u00A0x\t=\u202F\r\n1"));
  }

  @Test
  void checkListsTypesWithSynonymsAndUnknowns() {
    assertEquals(
        List.of(
            "type F = Nat -> Nat",
            "twice : F -> F",
            "k : ?1 -> ?2 -> ?1",
            "id : Nat -> Nat",
            "r : Nat"),
        fd4.check(
            source(
                """
                type F = Nat -> Nat
                let twice (f : F) : F = fun x -> f (f x)
                let k a b = a
                let id x = x
                let r = id 1
                """)));
  }

  @Test
  void aTermHasAPrincipalType() {
    assertEquals(
        "(Nat -> ?1) -> ?2 -> ?1",
        Inference.typeOf(compile("let one = 1 let g f x = f one")).toString());
    Term.Lam identity = (Term.Lam) compile("fun x -> x");
    Term self = new Term.App(identity.body(), List.of(identity.body()), identity.span());
    Term omega = new Term.Lam("", List.of("x"), self, identity.span());
    assertThrows(TypeException.class, () -> Inference.typeOf(omega));
  }

  @Test
  void aHostFunctionIsCheckedAndCalledDirectly() {
    Primitive first = Primitive.binary("first", Primitive.Effect.ANY, (run, a, b) -> a);
    scope.define("first", fd4.parseType("Nat -> Nat -> Nat", scope), first);
    assertEquals("(first 1 2)", compile("first 1 2").toString());
    assertEquals("(app <function> 1)", compile("first 1").toString());
    assertEquals("(lam/1 (app (app #0 1) 2))", compile("fun first -> first 1 2").toString());
    assertThrows(TypeException.class, () -> compile("first first"));
    assertEquals(
        "unknown variable 'frist'; did you mean 'first'?",
        assertThrows(TypeException.class, () -> compile("frist")).reason());
  }

  @Test
  void aDeclarationSeesTheValuesOfEarlierOnes() {
    List<Declaration> chunk =
        fd4.declarations(source("type N = Nat let a : N = 1 let b = a + a"), scope);
    assertEquals("[type N = Nat, a : N, b : Nat]", chunk.toString());
    assertTrue(scope.values().isEmpty());
    scope.defineSynonym("N", chunk.get(0).type());
    scope.define("a", chunk.get(1).type(), 7L);
    assertEquals("(+ 7 7)", chunk.get(2).term(scope).toString());
    assertEquals("[N -> N]", fd4.declarations(source("fun (x : N) -> a"), scope).toString());
  }

  @Test
  void unknownsOfDifferentChunksAreNotConfused() {
    Declaration id = fd4.declarations(source("let id x = x"), scope).get(0);
    scope.define("id", id.type(), "first");
    scope.define("same", id.type(), "second");
    assertEquals("[Nat]", fd4.declarations(source("id same 1"), scope).toString());
  }

  @Test
  void typesAndNamesAreParsedFromText() {
    assertEquals("(Nat -> Nat) -> Nat", fd4.parseType("((Nat->Nat)->(Nat))", scope).toString());
    assertThrows(SyntaxException.class, () -> fd4.parseType("Nat Nat", scope));
    assertThrows(TypeException.class, () -> fd4.parseType("Bool", scope));
    assertTrue(fd4.isName("año'"));
    for (String text : List.of("", "let", "a b", " a", "1a", "a-b")) {
      assertFalse(fd4.isName(text), text);
    }
  }

  @Test
  void atMostTenErrorsAreReported() {
    assertEquals(
        9,
        assertThrows(SyntaxException.class, () -> compile("let = 1\n".repeat(50)))
            .laterErrors()
            .size());
    assertEquals(
        9,
        assertThrows(TypeException.class, () -> compile("let a = 1 1\n".repeat(50)))
            .laterErrors()
            .size());
  }

  private Term compile(String text) {
    return fd4.compile(source(text), scope);
  }

  private static Source source(String text) {
    return Source.of("test.fd4", text);
  }
}
