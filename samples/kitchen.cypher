// A small graph with two labels, for docs/trees.md. Each dish uses its family's ingredients and its kitchen's staples.
UNWIND [
  {staples: ['Olive oil', 'Garlic'], families: [
    {dishes: ['Pesto', 'Trofie', 'Green lasagne', 'Minestrone', 'Testaroli'], uses: ['Basil', 'Pine nuts', 'Green beans', 'Pecorino', 'Potato']},
    {dishes: ['Puttanesca', 'Caponata', 'Pizzaiola', 'Sfincione', 'Scarpariello'], uses: ['Tomato', 'Capers', 'Olives', 'Anchovy', 'Oregano']},
    {dishes: ['Risotto', 'Arancini', 'Risi e bisi', 'Supplì', 'Sartù'], uses: ['Arborio', 'Stock', 'White wine', 'Peas', 'Shallot']}]},
  {staples: ['Soy sauce', 'Mirin'], families: [
    {dishes: ['Miso soup', 'Oden', 'Tonjiru', 'Kenchinjiru', 'Yosenabe'], uses: ['Dashi', 'Miso', 'Tofu', 'Daikon', 'Kombu']},
    {dishes: ['Maki', 'Nigiri', 'Temaki', 'Chirashi', 'Gunkan'], uses: ['Sushi rice', 'Nori', 'Wasabi', 'Salmon', 'Rice vinegar']},
    {dishes: ['Tonkatsu', 'Korokke', 'Menchi katsu', 'Katsudon', 'Kushikatsu'], uses: ['Panko', 'Pork', 'Cabbage', 'Mustard', 'Katsu sauce']}]},
  {staples: ['Flour', 'Butter'], families: [
    {dishes: ['Brownies', 'Sachertorte', 'Lava cake', 'Marble cake', 'Reine de Saba'], uses: ['Chocolate', 'Cocoa', 'Coffee', 'Egg', 'Vanilla']},
    {dishes: ['Strudel', 'Crumble', 'Apple pie', 'Tarte Tatin', 'Charlotte'], uses: ['Apple', 'Cinnamon', 'Raisins', 'Lemon', 'Nutmeg']},
    {dishes: ['Brioche', 'Stollen', 'Panettone', 'Kugelhopf', 'Babka'], uses: ['Yeast', 'Milk', 'Orange peel', 'Almonds', 'Honey']}]}
] AS kitchen
UNWIND kitchen.families AS family
UNWIND family.dishes AS title
MERGE (dish:Dish {title: title})
WITH dish, kitchen.staples + family.uses AS names
UNWIND names AS name
MERGE (ingredient:Ingredient {name: name})
MERGE (dish)-[:USES]->(ingredient)
WITH count(*) AS uses
// Pesto is a dish, and an ingredient of others.
MATCH (dish:Dish) WHERE dish.title IN ['Trofie', 'Green lasagne', 'Minestrone', 'Testaroli']
MERGE (pesto:Ingredient {name: 'Pesto'})
MERGE (dish)-[:USES]->(pesto)
