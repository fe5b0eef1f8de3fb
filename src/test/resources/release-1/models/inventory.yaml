# How much stock does an (s, S) policy hold on average? Whenever demand takes the stock below 6, it is made up to 10.
# The chain is that of Iglehart and Lewis (1978), Table 3. The exact mean is 8.297129.
kind: chain
name: Inventory under an (s, S) policy
states: [6, 7, 8, 9, 10]
probabilities:
  - [0.375, 0, 0, 0, 0.625]
  - [0.25, 0.375, 0, 0, 0.375]
  - [0.1875, 0.25, 0.375, 0, 0.1875]
  - [0.125, 0.1875, 0.25, 0.375, 0.0625]
  - [0.0625, 0.125, 0.1875, 0.25, 0.375]
rewards: {stock: [6, 7, 8, 9, 10]}
start: 10
