package frost.proto.security;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;

/** Judges a peer by its own certificate alone. TLS itself proves that the peer has its key. */
final class PeerTrust extends X509ExtendedTrustManager {
  interface Judge {
    void check(X509Certificate peer) throws CertificateException;
  }

  private final X509Certificate own;
  private final Judge judge;

  PeerTrust(X509Certificate own, Judge judge) {
    this.own = own;
    this.judge = judge;
  }

  private void check(X509Certificate[] chain) throws CertificateException {
    if (chain.length == 0) throw new CertificateException("the peer has no certificate");
    judge.check(chain[0]);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
      throws CertificateException {
    check(chain);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
      throws CertificateException {
    check(chain);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[] {own};
  }
}
