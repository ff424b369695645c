import type { Style } from './style.js';

/** The colours of the dark styles of Pygments 2.14 (https://pygments.org, BSD 2-Clause), by its contributors. */
// prettier-ignore
export const DARK_STYLES: Readonly<Record<string, Style>> = {
  dracula: { background: '#282a36', markedLine: '#44475a', lineNumbers: ['#f1fa8c', '#44475a', '#50fa7b', '#6272a4'], tokens: `
    text=#f8f8f2 c=#6272a4 esc= k,o,cp,nt=#ff79c6 gd=#8b080b ge=#f8f8f2,underline gh,gi,gu=#f8f8f2,bold go=#44475a
    kd,nb,nl,nv=#8be9fd,italic kt=#8be9fd m=#ffb86c s=#bd93f9 na,nc,nf=#50fa7b bp=#f8f8f2,italic` },
  fruity: { background: '#111111', markedLine: '#333333', tokens: `
    text=#ffffff c=#008800,italic,bg#0f140f k,nt=#fb660a,bold cp=#ff0007,bold,italic,bg#0f140f gh,gu=#ffffff,bold
    go=#444444,bg#222222 kp,nv=#fb660a kt=#cdcaa9,bold m=#0086f7,bold s,no=#0086d2 na,nf=#ff0086,bold w=#888888` },
  'github-dark': { background: '#0d1117', markedLine: '#6e7681', lineNumbers: ['#6e7681', '#0d1117', '#c9d1d9', '#6e7681'], tokens: `
    text=#c9d1d9 c=#8b949e,italic err=#f85149 k,gt,nn=#ff7b72 l=#a5d6ff o=#ff7b72,bold cp,cs=#8b949e,bold,italic
    gd=#ffa198,bg#490202 ge=#c9d1d9,italic gr=#ffa198 gh,no,nl=#79c0ff,bold gi=#56d364,bg#0f5323 go,gp=#8b949e
    gs=#c9d1d9,bold gu,kc,kp,ld,py,nv,sa,dl,se,sh,sr=#79c0ff nc,ne=#f0883e,bold nd,nf=#d2a8ff,bold ni=#ffa657
    nt=#7ee787 w=#6e7681` },
  'gruvbox-dark': { background: '#282828', markedLine: '#ebdbb2', tokens: `
    text=#dddddd c=#928374,italic err,gd=#282828,bg#fb4934 k,gr,gt,nd,ne,ow=#fb4934 cs=#ebdbb2,bold,italic
    ge=#dddddd,italic gh=#ebdbb2,bold gi=#282828,bg#b8bb26 go=#f2e5bc gp=#a89984 gs=#dddddd,bold
    gu=#ebdbb2,underline m,no=#d3869b s=#b8bb26 na=#fabd2f nb,se=#fe8019 nc,nf,nn,nt=#8ec07c nv=#83a598` },
  inkpot: { background: '#1e1e27', tokens: `
    text=#cfbfad c=#cd8b00 err=#ffffff,bg#6e2e2e esc,g,l= k,cs,nb,nl=#808bed o=#666666 cp,no,nd=#409090
    cpf,s=#ffcd8b,bg#404040 gd=#A00000 ge=italic gr=#FF0000 gh,gp=#000080,bold gi=#00A000 go=#888888 gs=bold
    gu=#800080,bold gt=#0044DD kt,nc=#ff8bff m=#f0ad6d ne,nn=#ff0000 nf=#c080d0 w=#434357 sd=#808bed,bg#404040
    bp=#ffff00` },
  material: { background: '#263238', markedLine: '#2C3B41', lineNumbers: ['#37474F', '#263238', '#607A86', '#263238'], tokens: `
    text,dl,se=#EEFFFF c,sd=#546E7A,italic err,gd,gr,gs,gt,nt=#FF5370 esc,o,p,ge,gu,kc,kp,ni,nv,si,sr,ss,bp=#89DDFF
    k,na,sa=#BB80B3 l,gh,gi=#C3E88D x= go=#546E7A gp,nc,ne,nn,py=#FFCB6B kn,ow=#89DDFF,italic m=#F78C6C
    nb,nd,nf,nl,vm=#82AAFF` },
  monokai: { background: '#272822', markedLine: '#49483e', tokens: `
    text=#f8f8f2 c,gu=#75715e err=#960050,bg#1e0010 k,go,no=#66d9ef l,se=#ae81ff o,gd,kn,nt=#f92672
    ge=#f8f8f2,italic gi,na,nc,nd,ne,nf,nx=#a6e22e gp=#f92672,bold gs=#f8f8f2,bold ld,s=#e6db74` },
  native: { background: '#202020', markedLine: '#404040', lineNumbers: ['#aaaaaa', 'transparent', '#000000', '#ffffc0'], tokens: `
    text=#d0d0d0 c=#ababab,italic err=#a61717,bg#e3d2d2 k,nt,ow=#6ebf26,bold cp=#cd2828,bold
    cs=#e50808,bold,bg#520000 gd,gr,gt=#d22323 ge=#d0d0d0,italic gh=#ffffff,bold gi=#589819 go=#cccccc gp=#aaaaaa
    gs=#d0d0d0,bold gu=#ffffff,underline kp=#6ebf26 m=#51b2fd s=#ed9d13 na,ne=#bbbbbb nb=#2fbccd
    nc,nn=#71adff,underline no,nv=#40ffff nd,sx=#ffa500 nf=#71adff w=#666666` },
  nord: { background: '#2E3440', markedLine: '#3B4252', lineNumbers: ['#D8DEE9', '#242933', '#242933', '#D8DEE9'], tokens: `
    text=#d8dee9 c=#616e87,italic err,gd,gr,gt,ne=#bf616a k,o=#81a1c1,bold p=#eceff4 cp=#5e81ac,italic
    ge=#d8dee9,italic gh,gu=#88c0d0,bold gi,s=#a3be8c gp=#616e88,bold gs=#d8dee9,bold kp,kt,nb,nt=#81a1c1 m=#b48ead
    na,nc,no,nn=#8fbcbb nd,ni=#d08770 nf=#88c0d0 sd=#616e87 se,sr=#ebcb8b` },
  'nord-darker': { background: '#242933', markedLine: '#3B4252', lineNumbers: ['#D8DEE9', '#242933', '#242933', '#D8DEE9'], tokens: `
    text=#d8dee9 c=#616e87,italic err,gd,gr,gt,ne=#bf616a k,o=#81a1c1,bold p=#eceff4 cp=#5e81ac,italic
    ge=#d8dee9,italic gh,gu=#88c0d0,bold gi,s=#a3be8c gp=#616e88,bold gs=#d8dee9,bold kp,kt,nb,nt=#81a1c1 m=#b48ead
    na,nc,no,nn=#8fbcbb nd,ni=#d08770 nf=#88c0d0 sd=#616e87 se,sr=#ebcb8b` },
  'one-dark': { background: '#282C34', tokens: `
    text=#ABB2BF c=#7F848E k=#C678DD n=#E06C75 o=#56B6C2 kc,kt,nb,nc=#E5C07B m=#D19A66 s=#98C379 nd=#61AFEF
    nf=#61AFEF,bold fm=#56B6C2,bold` },
  'paraiso-dark': { background: '#2f1e2e', markedLine: '#4f424c', tokens: `
    text,sc=#e7e9db c,sd=#776e71 err,gd,no,ne,nv=#ef6155 esc,g,x= k=#815ba4 l,se,si=#f99b15 o,kn,nd,nt=#5bc4bf
    ge=italic gh=#e7e9db,bold gi,ld,s=#48b685 gp=#776e71,bold gs=bold gu=#5bc4bf,bold kt,nc,nn=#fec418
    na,nf,nx=#06b6ef` },
  rrt: { background: '#000000', markedLine: '#0000ff', tokens: `
    text=#dddddd c=#00ff00 k=#ff0000 cp=#e5e5e5 kt=#ee82ee s=#87ceeb no=#7fffd4 nf=#ffff00 nv=#eedd82` },
  'solarized-dark': { background: '#002b36', markedLine: '#073642', lineNumbers: ['#586e75', '#073642', '#000000', '#ffffc0'], tokens: `
    text=#839496 c=#586e75,italic err=#839496,bg#dc322f k,gi,ow=#859900 o,cpf,sd=#586e75 cp=#d33682 gd,gr=#dc322f
    ge=#839496,italic gh,gs=#839496,bold gp=#268bd2,bold gu=#839496,underline
    gt,nb,nc,no,nd,ni,ne,nf,nl,nn,nt,nv=#268bd2 kc,kd,m,s=#2aa198 kn,sr=#cb4b16 kt=#b58900` },
  'stata-dark': { background: '#232629', markedLine: '#49483e', tokens: `
    text=#cccccc c=#777777,italic err=#a61717,bg#e3d2d2 k=#7686bb,bold gp=#ffffff m=#4FB8CC s=#51cc99 nf=#6a6aff
    nx=#e2828e nv=#7AB4DB,bold w=#bbbbbb vg=#BE646C,bold` },
  vim: { background: '#000000', markedLine: '#222222', tokens: `
    text=#cccccc c=#000080 err=#cccccc,border#FF0000 k,ow=#cdcd00 o=#3399cc cs=#cd0000,bold gd,s=#cd0000
    ge=#cccccc,italic gr=#FF0000 gh,gp=#000080,bold gi,kd,kt=#00cd00 go=#888888 gs=#cccccc,bold gu=#800080,bold
    gt=#0044DD kn,m,nb=#cd00cd nc,nv=#00cdcd ne=#666699,bold` },
  zenburn: { background: '#3f3f3f', markedLine: '#484848', lineNumbers: ['#5d6262', '#353535', '#7a8080', '#353535'], tokens: `
    text,bp=#dcdccc c=#7f9f7f,italic err=#e37170,bold g=#ecbcbc,bold k=#efdcbc l=#9fafaf o,p=#f0efd0
    cp=#dfaf8f,bold,italic cpf=#cc9393,italic cs=#dfdfdf,bold,italic gd=#c3bf9f,bold,bg#313c36 ge=#ffffff,bold
    gh,gu=#efefef,bold gi=#709080,bold,bg#313c36 go=#5b605e,bold gt=#80d4aa,bold,bg#2f2f2f kc,no=#dca3a3
    kd,kn=#f0dfaf kt=#dfdfbf,bold m=#8cd0d3 s=#cc9393 na,nb,nc,nf=#efef8f ni=#cfbfaf ne=#c3bf9f,bold nt=#e89393,bold
    mf=#c0bed1 sd=#7f9f7f si=#dca3a3,bold` },
};
