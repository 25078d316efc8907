/** Program generators, an equivalence checker and a contract test for back ends. */
module dev.fd4.testkit {
  requires transitive dev.fd4.core;
  requires transitive net.jqwik.api;
  requires transitive org.junit.jupiter.api;
  requires dev.fd4.vm;
  requires dev.fd4.kl;
  // These two provide languages and back ends, which are found as services.
  requires dev.fd4.secd;
  requires dev.fd4.simpl;
  requires static jdk.management;
  requires static org.jspecify;

  exports dev.fd4.testkit;

  opens dev.fd4.testkit to
      org.junit.platform.commons;
}
