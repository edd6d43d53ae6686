# A resource PKI with no soBGP: ROAs, a BOA, and a stock router that is fed over RTR.
registry: registry
bogons: [10.128.0.0/9, AS64505]

ases:
  server:
    asn: 64500
    certified: false
  shop:
    asn: 64501
    certified: false
    router: openbgpd
    blocks: [10.1.0.0/16]
    roas: [10.1.0.0/16-20]
  edge:
    asn: 64502
    certified: false
    router: bird
    rtr: server
  rogue:
    asn: 64511
    certified: false
    router: gobgp
  registry:
    asn: 64496

links:
  - { routeServer: server, clients: [shop, edge, rogue] }
  # A private session, on which the route server cannot protect the edge.
  - { peers: [edge, rogue] }
