/** The SECD machine and the λ-bool front end. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.fd4.secd {
  requires transitive dev.fd4.core;
  requires com.google.common;
  requires static org.jspecify;

  exports dev.fd4.secd;
  exports dev.fd4.secd.lam to
      dev.fd4.testkit;

  // The limit on retained memory measures these by reflection.
  opens dev.fd4.secd.machine to
      dev.fd4.core;

  provides dev.fd4.core.backend.Backend with
      dev.fd4.secd.machine.Secd;
  provides dev.fd4.core.Language with
      dev.fd4.secd.lam.LambdaBoolLanguage;
}
