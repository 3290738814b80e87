window.eqdocPages = [
["man1/a.1.html","","1","does a thing","a"],
["man1/b.1.html","","1","does a thing","b","link"],
["man1/gone.1.html","","1","will be removed","gone"],
];
