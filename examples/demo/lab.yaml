# The exchange of `sobgp demo`: a route server, four members, and the networks behind them.
registry: registry

ases:
  exchange:
    asn: 64500
  registry:
    asn: 64496

  # The members.
  hoster:
    asn: 64501
    blocks:
      - { prefix: 10.1.0.0/16, maxLength: 20 }
      - { prefix: "2001:db8:1::/48", maxLength: 48 }
    announce:
      - 10.1.7.0/24 # a slip: longer than it allows itself
  carrier:
    asn: 64510
    blocks: [10.16.0.0/12]
    announce: # its customers' routes
      - { prefix: 10.17.0.0/16, asPath: [64503] }
      - { prefix: 10.18.0.0/16, asPath: [64509, 64504] }
      - { prefix: 10.19.0.0/16, asPath: [64505] }
      - { prefix: 10.20.0.0/16, asPath: [64506] }
  access:
    asn: 64502
    announce:
      - { prefix: 10.18.0.0/16, asPath: [64509, 64504] } # a leak: learnt from a peer
      - { prefix: 10.19.0.0/16, asPath: [64505] } # goes round the carrier
      - { prefix: 10.20.0.0/16, asPath: [64506] } # goes round both upstreams
  rogue:
    asn: 64511
    announce:
      - 10.1.0.0/16 # a plain hijack
      - { prefix: 10.17.0.0/16, asPath: [64503] } # keeps the true origin
      - { prefix: 10.18.0.0/16, asPath: [64509, 64504] } # keeps the true first link too

  # Not at the exchange. They only sign, and the carrier publishes for them. Their blocks lie inside
  # the carrier's, so it is the carrier that authorises them.
  shop:
    asn: 64503
    router: none
    publishAt: carrier
    blocks: [{ prefix: 10.17.0.0/16, secondHopCheck: true }]
  regional:
    asn: 64509
    router: none
    publishAt: carrier
  bank:
    asn: 64504
    router: none
    publishAt: carrier
    blocks: [{ prefix: 10.18.0.0/16, pathCheck: true }]
  clinic:
    asn: 64505
    router: none
    publishAt: carrier
    blocks: [{ prefix: 10.19.0.0/16, mustInclude: [carrier] }]
  school:
    asn: 64506
    router: none
    publishAt: carrier
    blocks: [{ prefix: 10.20.0.0/16, orInclude: [carrier, regional] }]

links:
  - { routeServer: exchange, clients: [hoster, carrier, access, rogue] }
  - { provider: carrier, customers: [shop, regional, clinic, school] }
  - { provider: regional, customers: [bank] }
  - { provider: access, customers: [clinic, school] }
  - { peers: [access, regional] }
