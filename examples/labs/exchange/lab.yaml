# An exchange: sobgp as the route server, and four members that know nothing of soBGP.
registry: registry

ases:
  server:
    asn: 64500
  frr:
    asn: 64501
    router: frr
    blocks:
      - { prefix: 10.1.0.0/16, maxLength: 20 }
      - { prefix: "2001:db8:1::/48", maxLength: 48 }
  bird:
    asn: 64502
    router: bird
    blocks: [10.2.0.0/16, "2001:db8:2::/48"]
  openbgpd:
    asn: 64503
    router: openbgpd
    blocks: [10.3.0.0/16, "2001:db8:3::/48"]
  gobgp:
    asn: 64504
    router: gobgp
    blocks: [10.4.0.0/16, "2001:db8:4::/48"]
  registry:
    asn: 64496

links:
  - { routeServer: server, clients: [frr, bird, openbgpd, gobgp], md5: true }
