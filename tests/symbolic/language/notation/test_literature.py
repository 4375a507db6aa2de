"""Sixty equations as their fields write them. A model typed them without seeing the reader.

Each entry is (field, name, text, covariates, the same model in Ito's form and in the grammar).
"""

import pytest

EQUATIONS = [
    # Finance
    (
        "finance",
        "Black-Scholes with dividend yield",
        "dS/S = (r - q) dt + σ dZ",
        (),
        "dS = ((r - q)*S) dt + (σ*S) dW",
    ),
    (
        "finance",
        "Cox-Ingersoll-Ross",
        r"{\displaystyle dr_{t}=a(b-r_{t})\,dt+\sigma {\sqrt {r_{t}}}\,dW_{t}}",
        (),
        "dr = (a*(b - r)) dt + (sigma*sqrt(r)) dW",
    ),
    (
        "finance",
        "Chan-Karolyi-Longstaff-Sanders",
        "dr = (α + βr)dt + σr^γ dZ",
        (),
        "dr = (α + β*r) dt + (σ*r^γ) dW",
    ),
    (
        "finance",
        "Heston",
        r"""\begin{aligned}
dS_t &= \mu S_t\,dt + \sqrt{v_t}\,S_t\,dW_t^S, \\
dv_t &= \kappa(\theta - v_t)\,dt + \xi\sqrt{v_t}\,dW_t^v, \\
dW_t^S\,dW_t^v &= \rho\,dt
\end{aligned}""",
        (),
        "dS = (mu*S) dt + (sqrt(v)*S) dW1\n"
        "dv = (kappa*(theta - v)) dt + (xi*sqrt(v)*rho) dW1 + (xi*sqrt(v)*sqrt(1 - rho^2)) dW2",
    ),
    (
        "finance",
        "SABR",
        "dF = α F^β dW₁\ndα = ν α dW₂\ndW₁ dW₂ = ρ dt",
        (),
        "dF = (0) dt + (α*F^β) dW1\ndα = (0) dt + (ν*α*ρ) dW1 + (ν*α*sqrt(1 - ρ^2)) dW2",
    ),
    (
        "finance",
        "Ait-Sahalia nonlinear short rate",
        r"$$dX_t = \left(\beta X_t^{-1} + \alpha_0 + \alpha_1 X_t + \alpha_2 X_t^2\right)dt"
        r" + \sigma X_t^{3/2}\,dW_t$$",
        (),
        "dX = (beta/X + alpha_0 + alpha_1*X + alpha_2*X^2) dt + (sigma*X^(3/2)) dW",
    ),
    (
        "finance",
        "Black-Karasinski, constant coefficients",
        r"d\log r_t = \kappa\left(\theta - \log r_t\right)dt + \sigma\,dB_t",
        (),
        "d log(r) = (kappa*(theta - log(r))) dt + (sigma) dW",
    ),
    (
        "finance",
        "Gibson-Schwartz",
        "dS = (mu - delta) S dt + sigma_1 S dz_1\n"
        "d delta = kappa (alpha - delta) dt + sigma_2 dz_2\n"
        "with dz_1 dz_2 = rho dt",
        (),
        "dS = ((mu - delta)*S) dt + (sigma_1*S) dW1\n"
        "ddelta = (kappa*(alpha - delta)) dt + (sigma_2*rho) dW1 + (sigma_2*sqrt(1 - rho^2)) dW2",
    ),
    (
        "finance",
        "Threshold mean reversion",
        r"dX_t = -\left(\kappa_1 \mathbf{1}_{\{X_t \le c\}} + \kappa_2 \mathbf{1}_{\{X_t > c\}}"
        r"\right) X_t\,dt + \sigma\,dW_t",
        (),
        "dX = (-(kappa_1*(X <= c) + kappa_2*(X > c))*X) dt + (sigma) dW",
    ),
    # Ecology and evolution
    (
        "ecology",
        "Logistic growth with environmental noise",
        "dN(t) = rN(t)(1 - N(t)/K)dt + σN(t)dB(t)",
        (),
        "dN = (r*N*(1 - N/K)) dt + (σ*N) dW",
    ),
    (
        "ecology",
        "Theta-logistic, demographic and environmental variance",
        r"\mathrm{d}N = rN\left[1 - \left(\frac{N}{K}\right)^{\theta}\right]\mathrm{d}t"
        r" + \sqrt{\sigma_d^2 N + \sigma_e^2 N^2}\,\mathrm{d}B",
        (),
        "dN = (r*N*(1 - (N/K)^theta)) dt + (sqrt(sigma_d^2*N + sigma_e^2*N^2)) dW",
    ),
    (
        "ecology",
        "Gompertz growth, Stratonovich",
        "dN = r N ln(K/N) dt + σ N ∘ dW",
        (),
        "dN = (r*N*log(K/N) + σ^2*N/2) dt + (σ*N) dW",
    ),
    (
        "ecology",
        "Lotka-Volterra predator and prey",
        r"""\begin{cases}
dx(t) = x(t)[r_1 - a_{11}x(t) - a_{12}y(t)]dt + \sigma_1 x(t)dB_1(t), \\
dy(t) = y(t)[-r_2 + a_{21}x(t) - a_{22}y(t)]dt + \sigma_2 y(t)dB_2(t).
\end{cases}""",
        (),
        "dx = (x*(r_1 - a_11*x - a_12*y)) dt + (sigma_1*x) dW1\n"
        "dy = (y*(-r_2 + a_21*x - a_22*y)) dt + (sigma_2*y) dW2",
    ),
    (
        "ecology",
        "May's grazing model",
        "dV = [r V (1 − V/K) − c V²/(V² + h²)] dt + σ V dW",
        (),
        "dV = (r*V*(1 - V/K) - c*V^2/(V^2 + h^2)) dt + (σ*V) dW",
    ),
    (
        "ecology",
        "Fish stock under observed effort",
        "dB_t = (r*B_t*(1 - B_t/K) - q*E_t*B_t)*dt + sigma*B_t*dW_t",
        ("E",),
        "dB = (r*B*(1 - B/K) - q*E*B) dt + (sigma*B) dW",
    ),
    (
        "genetics",
        "Wright-Fisher with selection and mutation",
        r"dp = \left[s\,p(1-p) - u\,p + v(1-p)\right]dt + \sqrt{\frac{p(1-p)}{2N_e}}\,dW",
        (),
        "dp = (s*p*(1 - p) - u*p + v*(1 - p)) dt + (sqrt(p*(1 - p)/(2*N_e))) dW",
    ),
    (
        "genetics",
        "Early-burst trait evolution",
        r"$dX(t) = \sigma_0 e^{-rt/2}\,dB(t)$",
        (),
        "dX = (0) dt + (sigma_0*exp(-r*t/2)) dW",
    ),
    # Epidemiology
    (
        "epidemiology",
        "SIS of Gray et al.",
        "dI(t) = I(t)([βN − μ − γ − βI(t)]dt + σ(N − I(t))dB(t))",
        (),
        "dI = (I*(β*N - μ - γ - β*I)) dt + (σ*I*(N - I)) dW",
    ),
    (
        "epidemiology",
        "SIR diffusion approximation",
        r"""\begin{align}
dS &= -\frac{\beta S I}{N}\,dt - \sqrt{\frac{\beta S I}{N}}\,dW_1 \\
dI &= \left(\frac{\beta S I}{N} - \gamma I\right)dt + \sqrt{\frac{\beta S I}{N}}\,dW_1
      - \sqrt{\gamma I}\,dW_2
\end{align}""",
        (),
        "dS = (-beta*S*I/N) dt + (-sqrt(beta*S*I/N)) dW1\n"
        "dI = (beta*S*I/N - gamma*I) dt + (sqrt(beta*S*I/N)) dW1 + (-sqrt(gamma*I)) dW2",
    ),
    (
        "epidemiology",
        "SIR with recruitment and proportional noise",
        "dS = (Λ − βSI − μS)dt + σ₁S dB₁(t),\n"
        "dI = (βSI − (μ + γ + ε)I)dt + σ₂I dB₂(t),\n"
        "dR = (γI − μR)dt + σ₃R dB₃(t).",
        (),
        "dS = (Λ - β*S*I - μ*S) dt + (σ_1*S) dW1\n"
        "dI = (β*S*I - (μ + γ + ε)*I) dt + (σ_2*I) dW2\n"
        "dR = (γ*I - μ*R) dt + (σ_3*R) dW3",
    ),
    (
        "epidemiology",
        "Seasonally forced SIS",
        "dI = (beta(t) I (1 - I) - gamma I) dt + sigma I (1 - I) dW,\n"
        "where beta(t) = beta0 (1 + beta1 cos(2 pi t))",
        (),
        "dI = (beta0*(1 + beta1*cos(2*pi*t))*I*(1 - I) - gamma*I) dt + (sigma*I*(1 - I)) dW",
    ),
    (
        "epidemiology",
        "Growth of cases with a lockdown",
        "d log I = (r0 - delta * 1{t > tau}) dt + sigma dW",
        (),
        "d log(I) = (r0 - delta*(t > tau)) dt + (sigma) dW",
    ),
    # Physics
    (
        "physics",
        "Bead in an optical trap",
        r"\gamma \dot{x}(t) = -k\,x(t) + \sqrt{2 k_B T \gamma}\,\xi(t)",
        (),
        "dx = (-k*x/gamma) dt + (sqrt(2*k_B*T*gamma)/gamma) dW",
    ),
    (
        "physics",
        "Stochastic resonance in a double well",
        "dx/dt = a x - b x^3 + A cos(Omega t + phi) + sqrt(2D) xi(t)",
        (),
        "dx = (a*x - b*x^3 + A*cos(Omega*t + phi)) dt + (sqrt(2*D)) dW",
    ),
    (
        "physics",
        "Underdamped Brownian oscillator",
        r"""\begin{aligned}
\mathrm{d}x &= v\,\mathrm{d}t \\
m\,\mathrm{d}v &= -\gamma v\,\mathrm{d}t - m\omega_0^2 x\,\mathrm{d}t + \sigma\,\mathrm{d}W
\end{aligned}""",
        (),
        "dx = (v) dt + (0) dW\ndv = (-gamma*v/m - omega_0^2*x) dt + (sigma/m) dW",
    ),
    (
        "physics",
        "Noisy Adler equation",
        r"\frac{d\phi}{dt} = \omega - K\sin\phi + \eta(t), \qquad"
        r" \langle \eta(t)\eta(t') \rangle = 2D\,\delta(t-t')",
        (),
        "dphi = (omega - K*sin(phi)) dt + (sqrt(2*D)) dW",
    ),
    (
        "physics",
        "Landau equation with multiplicative noise, Stratonovich",
        r"dX_t = (\alpha X_t - X_t^3)\,dt + \sigma X_t \circ dW_t",
        (),
        "dX = (alpha*X - X^3 + sigma^2*X/2) dt + (sigma*X) dW",
    ),
    (
        "physics",
        "Active Brownian particle",
        "dx/dt = v cos θ + √(2D_T) ξ_1(t)\n"
        "dy/dt = v sin θ + √(2D_T) ξ_2(t)\n"
        "dθ/dt = √(2D_R) ξ_3(t)",
        (),
        "dx = (v*cos(θ)) dt + (sqrt(2*D_T)) dW1\n"
        "dy = (v*sin(θ)) dt + (sqrt(2*D_T)) dW2\n"
        "dθ = (0) dt + (sqrt(2*D_R)) dW3",
    ),
    (
        "physics",
        "Brownian motion with dry friction",
        r"\dot v = -\frac{v}{\tau} - \Delta \tanh(v/v_0) + \sqrt{\Gamma}\,\eta(t)",
        (),
        "dv = (-v/tau - Delta*tanh(v/v_0)) dt + (sqrt(Gamma)) dW",
    ),
    # Chemistry
    (
        "chemistry",
        "Chemical Langevin equation for birth and death",
        "dX = (k1 - k2 X) dt + sqrt(k1) dW1 - sqrt(k2 X) dW2",
        (),
        "dX = (k1 - k2*X) dt + (sqrt(k1)) dW1 + (-sqrt(k2*X)) dW2",
    ),
    (
        "chemistry",
        "Schlögl model",
        "dx = (w_f - w_b) dt + sqrt((w_f + w_b)/V) dW\nw_f = k_1 x^2 + k_3\nw_b = k_2 x^3 + k_4 x",
        (),
        "dx = (k_1*x^2 + k_3 - k_2*x^3 - k_4*x) dt"
        " + (sqrt((k_1*x^2 + k_3 + k_2*x^3 + k_4*x)/V)) dW",
    ),
    (
        "chemistry",
        "Brusselator with a fluctuating feed, Stratonovich",
        r"""dX = \left(a - (b+1)X + X^2 Y\right)dt - \sigma X \circ dW_t \\
dY = \left(bX - X^2 Y\right)dt + \sigma X \circ dW_t""",
        (),
        "dX = (a - (b + 1)*X + X^2*Y + sigma^2*X/2) dt + (-sigma*X) dW\n"
        "dY = (b*X - X^2*Y - sigma^2*X/2) dt + (sigma*X) dW",
    ),
    (
        "chemistry",
        "Arrhenius decay at a measured temperature",
        r"dC_t = -A\exp\left(-\frac{E_a}{R\,T_t}\right)C_t\,dt + \sigma C_t\,dW_t",
        ("T",),
        "dC = (-A*exp(-E_a/(R*T))*C) dt + (sigma*C) dW",
    ),
    # Neuroscience
    (
        "neuroscience",
        "Leaky integrator with injected current",
        r"\tau_m \frac{dV}{dt} = -(V - E_L) + R\,I(t) + \sigma\sqrt{\tau_m}\,\xi(t)",
        ("I",),
        "dV = ((-(V - E_L) + R*I)/tau_m) dt + (sigma/sqrt(tau_m)) dW",
    ),
    (
        "neuroscience",
        "FitzHugh-Nagumo",
        "dv = (v - v^3/3 - w + I) dt + sigma_v dW_1; dw = eps (v + a - b w) dt + sigma_w dW_2",
        (),
        "dv = (v - v^3/3 - w + I) dt + (sigma_v) dW1\ndw = (eps*(v + a - b*w)) dt + (sigma_w) dW2",
    ),
    (
        "neuroscience",
        "Exponential integrate-and-fire, below threshold",
        r"C\,dV = \left[-g_L(V - E_L) + g_L \Delta_T \exp\left(\frac{V - V_T}{\Delta_T}\right)"
        r" + \mu\right]dt + \sigma\,dW_t",
        (),
        "dV = ((-g_L*(V - E_L) + g_L*Delta_T*exp((V - V_T)/Delta_T) + mu)/C) dt + (sigma/C) dW",
    ),
    (
        "neuroscience",
        "Theta neuron, Stratonovich",
        "dθ = [1 − cos θ + (1 + cos θ)·β] dt + σ(1 + cos θ) ∘ dW",
        (),
        "dθ = (1 - cos(θ) + (1 + cos(θ))*β - σ^2*(1 + cos(θ))*sin(θ)/2) dt + (σ*(1 + cos(θ))) dW",
    ),
    (
        "neuroscience",
        "Jacobi neuron with reversal potentials",
        r"dY_t = \Big(-\frac{Y_t}{\tau} + \mu(V_E - Y_t) + \nu(Y_t - V_I)\Big)dt"
        r" + \sigma\sqrt{(V_E - Y_t)(Y_t - V_I)}\,dW_t",
        (),
        "dY = (-Y/tau + mu*(V_E - Y) + nu*(Y - V_I)) dt + (sigma*sqrt((V_E - Y)*(Y - V_I))) dW",
    ),
    # Climate
    (
        "climate",
        "Energy balance with observed forcing",
        "C dT/dt = F(t) − λT + σ η(t)",
        ("F",),
        "dT = ((F - λ*T)/C) dt + (σ/C) dW",
    ),
    (
        "climate",
        "Stommel-Cessi box model",
        r"dy = \left\{\bar{p} - y\left[1 + \mu^2 (1-y)^2\right]\right\}dt + \sigma\,dW",
        (),
        "dy = (p_bar - y*(1 + mu^2*(1 - y)^2)) dt + (sigma) dW",
    ),
    (
        "climate",
        "ENSO recharge oscillator",
        "dT/dt = R*T + F1*h + sigma_T*(1 + B*T)*xi_1(t)\n"
        "dh/dt = -epsilon*h - F2*T + sigma_h*xi_2(t)",
        (),
        "dT = (R*T + F1*h) dt + (sigma_T*(1 + B*T)) dW1\n"
        "dh = (-epsilon*h - F2*T) dt + (sigma_h) dW2",
    ),
    (
        "climate",
        "Daily temperature around a seasonal mean",
        r"dT_t = \kappa\,(\theta(t) - T_t)\,dt + \sigma\,dW_t, \quad"
        r" \theta(t) = A + Bt + C\sin(\omega t + \varphi)",
        (),
        "dT = (kappa*(A + B*t + C*sin(omega*t + varphi) - T)) dt + (sigma) dW",
    ),
    (
        "climate",
        "Stochastic Lorenz-63",
        "dx = σ(y − x) dt + ε dW1\ndy = (x(ρ − z) − y) dt + ε dW2\ndz = (xy − βz) dt + ε dW3",
        (),
        "dx = (σ*(y - x)) dt + (ε) dW1\n"
        "dy = (x*(ρ - z) - y) dt + (ε) dW2\n"
        "dz = (x*y - β*z) dt + (ε) dW3",
    ),
    # Pharmacology
    (
        "pharmacology",
        "Michaelis-Menten elimination",
        r"\mathrm{d}C_t = -\frac{V_{\max}\,C_t}{K_m + C_t}\,\mathrm{d}t"
        r" + \sigma C_t\,\mathrm{d}W_t",
        (),
        "dC = (-V_max*C/(K_m + C)) dt + (sigma*C) dW",
    ),
    (
        "pharmacology",
        "One compartment, oral dose",
        "dC = (Dose*ka/V*exp(-ka*t) - CL/V*C) dt + sigma dW",
        (),
        "dC = (Dose*ka/V*exp(-ka*t) - CL/V*C) dt + (sigma) dW",
    ),
    (
        "pharmacology",
        "Indirect response, inhibited production",
        r"dR = \left[k_{\mathrm{in}}\left(1 - \frac{I_{\max} C(t)}{IC_{50} + C(t)}\right)"
        r" - k_{\mathrm{out}} R\right]dt + \sigma\,dW",
        ("C",),
        "dR = (k_in*(1 - I_max*C/(IC_50 + C)) - k_out*R) dt + (sigma) dW",
    ),
    (
        "pharmacology",
        "Two compartments",
        "dA1 = (-(k10 + k12)*A1 + k21*A2)*dt + s1*dw1\ndA2 = (k12*A1 - k21*A2)*dt + s2*dw2",
        (),
        "dA1 = (-(k10 + k12)*A1 + k21*A2) dt + (s1) dW1\ndA2 = (k12*A1 - k21*A2) dt + (s2) dW2",
    ),
    # Engineering
    (
        "engineering",
        "Randomly excited Duffing oscillator",
        r"\dot{x}_1 = x_2, \qquad \dot{x}_2 = -2\zeta\omega_0 x_2 - \omega_0^2 x_1"
        r" - \epsilon x_1^3 + \sigma\,\xi(t)",
        (),
        "dx_1 = (x_2) dt + (0) dW\n"
        "dx_2 = (-2*zeta*omega_0*x_2 - omega_0^2*x_1 - epsilon*x_1^3) dt + (sigma) dW",
    ),
    (
        "engineering",
        "Heat dynamics of a building",
        r"dT_i = \frac{1}{R_{ia} C_i}(T_a - T_i)\,dt + \frac{1}{C_i}\Phi_h\,dt"
        r" + \frac{A_w}{C_i}\Phi_s\,dt + \sigma_i\,dW",
        ("T_a", "Phi_h", "Phi_s"),
        "dT_i = ((T_a - T_i)/(R_ia*C_i) + Phi_h/C_i + A_w*Phi_s/C_i) dt + (sigma_i) dW",
    ),
    (
        "engineering",
        "Paris law of crack growth, Stratonovich",
        r"da = C a^{m/2}\,dt + \sigma a^{m/2} \circ dB(t)",
        (),
        "da = (C*a^(m/2) + sigma^2*m*a^(m - 1)/4) dt + (sigma*a^(m/2)) dW",
    ),
    (
        "engineering",
        "Ship roll with quadratic damping",
        "dφ = p dt\ndp = (−b₁p − b₂p|p| − c₁φ + c₃φ³) dt + σ dW(t)",
        (),
        "dφ = (p) dt + (0) dW\ndp = (-b_1*p - b_2*p*abs(p) - c_1*φ + c_3*φ^3) dt + (σ) dW",
    ),
    (
        "engineering",
        "Wiener degradation on a power time scale",
        "dX(t) = a b t^(b-1) dt + σ_B dB(t)",
        (),
        "dX = (a*b*t^(b - 1)) dt + (σ_B) dW",
    ),
    # Psychology
    ("psychology", "Drift diffusion", "dx = A dt + c dW", (), "dx = (A) dt + (c) dW"),
    (
        "psychology",
        "Leaky competing accumulator",
        r"""\begin{eqnarray*}
dy_1 &=& (-k y_1 - w y_2 + I_1)\,dt + c\,dW_1 \\
dy_2 &=& (-k y_2 - w y_1 + I_2)\,dt + c\,dW_2
\end{eqnarray*}""",
        (),
        "dy_1 = (-k*y_1 - w*y_2 + I_1) dt + (c) dW1\ndy_2 = (-k*y_2 - w*y_1 + I_2) dt + (c) dW2",
    ),
    (
        "psychology",
        "Haken-Kelso-Bunz relative phase",
        r"\dot{\phi} = -a\sin\phi - 2b\sin 2\phi + \sqrt{Q}\,\xi_t",
        (),
        "dphi = (-a*sin(phi) - 2*b*sin(2*phi)) dt + (sqrt(Q)) dW",
    ),
    (
        "psychology",
        "Valence and arousal with correlated shocks",
        "dV(t) = b1 (mu1 - V(t)) dt + s1 dW1(t)\n"
        "dA(t) = b2 (mu2 - A(t)) dt + s2 dW2(t)\n"
        "corr(dW1, dW2) = rho",
        (),
        "dV = (b1*(mu1 - V)) dt + (s1) dW1\n"
        "dA = (b2*(mu2 - A)) dt + (s2*rho) dW1 + (s2*sqrt(1 - rho^2)) dW2",
    ),
    # Astronomy
    (
        "astronomy",
        "Damped random walk of a quasar",
        r"\begin{equation} dX(t) = -\frac{1}{\tau}X(t)\,dt + \sigma\,dB(t) + b\,dt \end{equation}",
        (),
        "dX = (-X/tau + b) dt + (sigma) dW",
    ),
    (
        "astronomy",
        "Crust and superfluid of a neutron star",
        r"""\frac{d\Omega_c}{dt} = \frac{N_c}{I_c} - \frac{\Omega_c - \Omega_s}{\tau_c}
    + \sigma_c\,\xi_c(t) \\
\frac{d\Omega_s}{dt} = \frac{N_s}{I_s} - \frac{\Omega_s - \Omega_c}{\tau_s}
    + \sigma_s\,\xi_s(t)""",
        (),
        "dOmega_c = (N_c/I_c - (Omega_c - Omega_s)/tau_c) dt + (sigma_c) dW1\n"
        "dOmega_s = (N_s/I_s - (Omega_s - Omega_c)/tau_s) dt + (sigma_s) dW2",
    ),
    # Economics and hydrology
    (
        "economics",
        "Stochastic Solow model",
        r"\[ \frac{dk_t}{k_t} = \left[s k_t^{\alpha-1} - (n + \delta - \sigma^2)\right]dt"
        r" - \sigma\,dZ_t \]",
        (),
        "dk = (k*(s*k^(alpha - 1) - (n + delta - sigma^2))) dt + (-sigma*k) dW",
    ),
    (
        "hydrology",
        "Nonlinear reservoir fed by rainfall",
        "dS_t = (c·P_t − k·S_t^1.5) dt + σ·√S_t dW_t",
        ("P",),
        "dS = (c*P - k*S^1.5) dt + (σ*sqrt(S)) dW",
    ),
]


@pytest.mark.parametrize(
    ("text", "covariates", "plain"), [e[2:] for e in EQUATIONS], ids=[e[1] for e in EQUATIONS]
)
def test_it_is_read_as_meant(same, text, covariates, plain):
    assert same(text, plain, covariates) > 0
