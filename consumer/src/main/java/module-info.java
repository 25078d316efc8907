/** A user of the library, with nothing but what it exports to everyone. */
module org.example.consumer {
  requires dev.fd4.kl;
  requires dev.fd4.secd;
  requires dev.fd4.simpl;
  requires java.scripting;

  // Scripts read its records.
  opens org.example.consumer to dev.fd4.kl;
}
